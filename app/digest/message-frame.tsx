"use client";

import { useEffect, useRef, type ReactNode } from "react";

/** Shows a message apart from the page's styles, in a frame as tall as the message. */
export function MessageFrame({ html }: { html: string }): ReactNode {
  const frame = useRef<HTMLIFrameElement>(null);
  useEffect(() => {
    const element = frame.current;
    if (!element) return;
    const fit = (): void => {
      const height = element.contentDocument?.body?.offsetHeight;
      if (height) element.style.height = `${height}px`;
    };
    const observer = new ResizeObserver(fit);
    observer.observe(element.parentElement ?? element);
    element.addEventListener("load", fit);
    return () => {
      observer.disconnect();
      element.removeEventListener("load", fit);
    };
  }, []);
  return (
    <iframe
      ref={frame}
      title="The email"
      srcDoc={html}
      sandbox="allow-same-origin allow-popups allow-popups-to-escape-sandbox"
      className="block h-[60rem] w-full"
    />
  );
}
