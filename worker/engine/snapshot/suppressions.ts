export { suppressionNames } from "../suppressions/names";
