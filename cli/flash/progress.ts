const BAR_WIDTH = 30;

export interface Progress {
  advance(bytes: number): void;
  end(): void;
}

/** A bar that redraws itself on a terminal, and is printed once anywhere else. */
export function startProgress(totalBytes: number, stream = process.stderr): Progress {
  let sent = 0;
  function bar(): string {
    const filled = Math.floor((BAR_WIDTH * sent) / totalBytes);
    return `Uploading [${"#".repeat(filled).padEnd(BAR_WIDTH, ".")}] ${sent} of ${totalBytes} bytes`;
  }
  return {
    advance(bytes) {
      sent += bytes;
      if (stream.isTTY) stream.write(`\r${bar()}`);
    },
    end: () => void stream.write(`${stream.isTTY ? "\r" : ""}${bar()}\n`),
  };
}
