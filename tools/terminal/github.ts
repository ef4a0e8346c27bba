import { isAbsolute, relative, sep } from "node:path";

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

/** A workflow command that marks a place in a pull request. `print` deals with other control characters. */
export function annotation(file: string, place: Record<string, number | string>, message: string): string {
  const path = (isAbsolute(file) ? relative(process.env.GITHUB_WORKSPACE ?? ".", file) : file).replaceAll(
    sep,
    "/",
  );
  const properties = Object.entries({ file: path, ...place }).map(
    ([name, value]) => `${name}=${escapeData(`${value}`).replace(/[:,]/g, encodeURIComponent)}`,
  );
  return `::error ${properties.join(",")}::${escapeData(message)}`;
}
