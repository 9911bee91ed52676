import { FileError, quote, readTextFile } from "../text-file.js";
import type { RdsGroup } from "./station.js";

/** About 17 hours of groups with timestamps. */
const MAX_RDS_LOG_BYTES = 32 << 20;

export const RDS_LOG_HEADER = '<recorder="si47xx sim" name="" location="" notes="">';

const GROUP_LINE = /^(?:(?:[\da-f]{4}|----)\s+){3}(?:[\da-f]{4}|----)\s*(?:@.*)?$/i;
const HEADER_OR_BLANK = /^(?:[<%#]|$)/;

/**
 * An RDS Spy log: four hex blocks a line, `----` for a lost one, and perhaps a timestamp after `@`.
 * Headers may recur. A recording that was stopped in mid-line loses only that line.
 */
export function parseRdsLog(text: string, name: string): RdsGroup[] {
  const groups: RdsGroup[] = [];
  const lines = text.split("\n");
  lines.forEach((raw, index) => {
    const line = raw.trim();
    if (HEADER_OR_BLANK.test(line)) return;
    if (GROUP_LINE.test(line)) {
      const blocks = line.split(/[\s@]+/, 4);
      groups.push(blocks.map((block) => (block === "----" ? null : parseInt(block, 16))));
    } else if (index < lines.length - 1 || !/^[\da-f\s-]{1,18}$/i.test(line)) {
      throw new FileError(
        `${name}, line ${index + 1}: ${quote(line)} is not an RDS group. ` +
          'Expected four blocks in hex, such as "D3F1 0548 ---- 4841".',
      );
    }
  });
  if (groups.length === 0) throw new FileError(`${name} holds no RDS group.`);
  return groups;
}

export function readRdsLog(path: string): RdsGroup[] {
  return parseRdsLog(readTextFile(path, MAX_RDS_LOG_BYTES), path);
}

/** One line of a log, without its line end. */
export function formatRdsGroup(group: RdsGroup): string {
  return group
    .map((block) => block?.toString(16).toUpperCase().padStart(4, "0") ?? "----")
    .join(" ");
}
