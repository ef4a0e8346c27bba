import { readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** The paths of a folder's `.grammar` files, sorted. A folder that cannot be read has none. */
export function grammarsIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => name.endsWith(".grammar"))
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** The absolute path without symbolic links, as Node and esbuild spell it. The folder may not exist yet. */
export function realFolder(path: string): string {
  const folder = resolve(path);
  try {
    return realpathSync(folder);
  } catch {
    return dirname(folder) === folder ? folder : join(realFolder(dirname(folder)), basename(folder));
  }
}
