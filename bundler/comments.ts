/** Near enough for counting what is in the code. The result need not run. */
export function withoutComments(code: string): string {
  return code.replace(/\/\*[^]*?\*\/|^ *\/\/.*/gm, "");
}
