export { catchUserError, UserError } from "../src/core/text/user-error.js";

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "a part of the path is not a folder. Check the path",
  EEXIST: "a file is in the way. Check the path",
  EISDIR: "it is a folder. Name a file",
  ELOOP: "its symbolic links form a loop",
  EACCES: "permission is denied. Check the permissions of the file and its folder",
  EPERM: "permission is denied. Check the permissions of the file and its folder",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full. Free some space and try again",
  EDQUOT: "the disk quota is used up. Free some space and try again",
  EFBIG: "the file would be larger than this system allows",
};

export function reasonOf(error: unknown): string {
  const { code = "", message } = Object(error) as NodeJS.ErrnoException;
  return SYSTEM_REASONS[code] ?? message ?? String(error);
}
