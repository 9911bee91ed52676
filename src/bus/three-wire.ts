// 3-wire mode, AN332 section 6.2: a 9-bit control word, then one 16-bit register.
import { type Bus, isFreshStatus } from "./bus.js";

/** The control word after its first bit, which is always 1. The register's number is added. */
const enum Control {
  WriteCommand = 0x40,
  ReadResponse = 0x68,
}

export interface ThreeWirePins {
  sclk: Pin;
  sdio: Pin;
  sen: Pin;
  /** GPO1 must be low at reset. Leave this out if a resistor pulls it to ground. */
  gpo1?: Pin;
}

/** @factory */
export function _threeWireBus(pins: ThreeWirePins): Bus {
  const { sclk, sdio, sen, gpo1 } = pins;
  const writer = new SPI();
  const reader = new SPI();
  // The chip changes SDIO on the rising edge, so mode 1 samples it on the falling one.
  reader.setup({ sck: sclk, miso: sdio, mode: 1 });
  writer.setup({ sck: sclk, mosi: sdio });

  // digitalWrite() sets a list of pins from the last to the first, so one call can pulse a clock.
  function begin(): void {
    // SDIO high, SEN low, then SCLK up and down: the first bit.
    digitalWrite([sclk, sclk, sen, sdio], 0b0101);
  }

  function end(): void {
    // SEN high, then one more pulse.
    digitalWrite([sclk, sclk, sen], 0b011);
  }

  function read(length: number): Uint8Array {
    const reply = new Uint8Array(16);
    // The other registers mean nothing until the first one shows CTS.
    for (let at = 0; at < length && (!at || reply[0] & 0x80); at += 2) {
      begin();
      writer.write(Control.ReadResponse + at / 2);
      // Automatic, so that the next digitalWrite() makes it an output again.
      pinMode(sdio, "input", true);
      reply.set(reader.send([0, 0]), at);
      end();
    }
    return reply;
  }

  return {
    _selectLevel: 0,
    _select: () => {
      digitalWrite(sen, 1);
      digitalWrite(sclk, 0);
      if (gpo1) pinMode(gpo1, "output");
      if (gpo1) digitalWrite(gpo1, 0);
    },
    _probe: () => {
      // Let go, so that the chip can use the pin as an output.
      if (gpo1) pinMode(gpo1, "input");
      return isFreshStatus(read(1)[0]);
    },
    _write: (bytes) => {
      // Writing the first register runs the command, so it goes last.
      for (let at = (bytes.length - 1) & 6; at >= 0; at -= 2) {
        begin();
        writer.write([Control.WriteCommand + at / 2, bytes[at], bytes[at + 1] || 0]);
        end();
      }
    },
    _read: read,
  };
}
