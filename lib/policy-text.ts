/** The organisation's policy as it was written, before it is parsed. */
export interface PolicyText {
  /** The name to give in errors. */
  file: string;
  text: string;
  /** The golangci-lint config that it names by its path. */
  golangci?: { file: string; text: string };
}
