// SPI mode, AN332 section 6.3: data is taken on the rising edge, most significant bit first.
import { type Bus, isFreshStatus } from "./bus.js";

const enum Control {
  Write = 0x48,
  Read = 0x80,
  FromGpo1 = 0x20,
  WholeReply = 0x40,
}

export interface SPIPort {
  send(data: ArrayLike<number>, select?: Pin): Uint8Array;
}

/**
 * Replies come from GPO1, wired to MISO. With `sdio` and `sclk` they come back on SDIO instead.
 * Hardware SPI cannot turn a pin around, so the port must then be a software one, in mode 3: that
 * leaves SCLK high after the control byte, so the chip waits for us to let go.
 * @factory
 */
export function _spiBus(port: SPIPort, sen: Pin, sdio?: Pin, sclk?: Pin): Bus {
  let reader = port;
  if (sdio) {
    // A port without MOSI, since on ESP32 every write to a pin makes it an output again.
    reader = new SPI();
    (reader as SPI).setup({ sck: sclk, miso: sdio, mode: 3 });
  }

  function read(length: number): Uint8Array {
    // The chip sends exactly 1 byte or exactly 16.
    const whole = length > 1;
    digitalWrite(sen, 0);
    port.send([Control.Read | (whole ? Control.WholeReply : 0) | (sdio ? 0 : Control.FromGpo1)]);
    if (sdio) pinMode(sdio, "input");
    const reply = reader.send(new Uint8Array(whole ? 16 : 1));
    digitalWrite(sen, 1);
    if (sdio) pinMode(sdio, "output");
    return reply;
  }

  return {
    _selectLevel: 1,
    _select: () => {
      digitalWrite(sen, 1);
      if (sdio) pinMode(sdio, "output");
    },
    _probe: () => isFreshStatus(read(1)[0]),
    _write: (bytes) => {
      // The chip takes exactly 8 bytes, unused ones zero.
      const frame = new Uint8Array(9);
      frame[0] = Control.Write;
      frame.set(bytes, 1);
      port.send(frame, sen);
    },
    _read: read,
  };
}
