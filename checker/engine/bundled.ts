declare const __ENGINE_VERSION__: object | undefined;

/** Whether this code runs from the bundle rather than from its sources. */
export const isBundled = typeof __ENGINE_VERSION__ === "object";
