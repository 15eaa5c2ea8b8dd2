const ROOTS = new Set(
  `archive bufio bytes cmd cmp compress container context crypto database debug embed encoding errors expvar
   flag fmt go hash html image index internal io iter log maps math mime net os path plugin reflect regexp
   runtime slices sort strconv strings structs sync syscall testing text time unicode unique unsafe weak`.split(
    /\s+/,
  ),
);

/** Whether an import path is in Go's standard library. `"C"` is not, nor is a module named without a dot. */
export function isStandard(path: string): boolean {
  const slash = path.indexOf("/");
  return ROOTS.has(slash < 0 ? path : path.slice(0, slash));
}
