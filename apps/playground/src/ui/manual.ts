/** The address of a page of `docs/`, which the build renders beside the app. */
export function manualPage(name: string): string {
  return `./manual/docs/${name}.html`;
}
