export const GROUPINGS = ["commit", "package", "commit-package"] as const;
export const EXPORT_FORMATS = ["json", "csv"] as const;
