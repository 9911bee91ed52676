// The fields of every command and reply in AN332 section 5, packed for the trace.
//
// A field is written NAME BYTE.BIT WIDTH, where BYTE.BIT is its highest bit and byte 0 is CMD or
// STATUS. "NAME 2" is all of byte 2, and "NAME 1.0" one flag. A name that ends in "-" is signed, and
// one that ends in "#" is shown in hexadecimal.

type Row = [code: number, name: string, command?: string, reply?: string];

const ACK = "INTACK 1.0";
const FREQ = "FREQ 2.7 16";
const SEEK = "SEEKUP 1.3, WRAP 1.2";
const LEVELS = "RSSI 4, SNR 5";
const TUNED = `AFCRL 1.1, VALID 1.0, ${FREQ}, ${LEVELS}`;
const QUALITY = `INTS# 1, AFCRL 2.1, VALID 2.0, ${LEVELS}`;
const AGC = "AGCDIS 1.0, INDEX 2";
const GPO = "GPO3 1.3, GPO2 1.2, GPO1 1.1";
const PROPERTY = "PROP# 2.7 16";

// prettier-ignore
const COMMANDS: Row[] = [
  [0x01, "POWER_UP", "CTSIEN 1.7, GPO2OEN 1.6, PATCH 1.5, XOSCEN 1.4, FUNC 1.3 4, OPMODE# 2", "PN 1, FW# 2.7 16, CHIPREV# 6, LIBRARYID 7"],
  [0x10, "GET_REV", "", "PN 1, FW# 2.7 16, PATCH# 4.7 16, CMP# 6.7 16, CHIPREV# 8"],
  [0x11, "POWER_DOWN"],
  [0x12, "SET_PROPERTY", `${PROPERTY}, VALUE 4.7 16`],
  [0x13, "GET_PROPERTY", PROPERTY, "VALUE 2.7 16"],
  [0x14, "GET_INT_STATUS"],
  [0x15, "PATCH_ARGS"],
  [0x16, "PATCH_DATA"],
  [0x20, "FM_TUNE_FREQ", `FREEZE 1.1, FAST 1.0, ${FREQ}, ANTCAP 4`],
  [0x21, "FM_SEEK_START", SEEK],
  [0x22, "FM_TUNE_STATUS", `CANCEL 1.1, ${ACK}`, `BLTF 1.7, ${TUNED}, MULT 6, ANTCAP 7`],
  [0x23, "FM_RSQ_STATUS", ACK, `${QUALITY}, SMUTE 2.3, PILOT 3.7, STBLEND 3.6 7, MULT 6, FREQOFF- 7`],
  [0x24, "FM_RDS_STATUS", `STATUSONLY 1.2, MTFIFO 1.1, ${ACK}`, "INTS# 1, GRPLOST 2.2, RDSSYNC 2.0, FIFOUSED 3, A# 4.7 16, B# 6.7 16, C# 8.7 16, D# 10.7 16, BLE# 12"],
  [0x27, "FM_AGC_STATUS", "", AGC],
  [0x28, "FM_AGC_OVERRIDE", AGC],
  [0x30, "TX_TUNE_FREQ", FREQ],
  [0x31, "TX_TUNE_POWER", "RFDBUV 3, ANTCAP 4"],
  [0x32, "TX_TUNE_MEASURE", `${FREQ}, ANTCAP 4`],
  [0x33, "TX_TUNE_STATUS", ACK, `${FREQ}, RFDBUV 5, ANTCAP 6, RNL 7`],
  [0x34, "TX_ASQ_STATUS", ACK, "OVERMOD 1.2, IALH 1.1, IALL 1.0, INLEVEL- 4"],
  [0x35, "TX_RDS_BUFF", `FIFO 1.7, LDBUFF 1.2, MTBUFF 1.1, ${ACK}, B# 2.7 16, C# 4.7 16, D# 6.7 16`, "INTS# 1, CBAVAIL 2, CBUSED 3, FIFOAVAIL 4, FIFOUSED 5"],
  [0x36, "TX_RDS_PS", "PSID 1, CHARS# 2.7 32"],
  [0x40, "AM_TUNE_FREQ", `USB 1.7, LSB 1.6, FAST 1.0, ${FREQ}, ANTCAP 4.7 16`],
  [0x41, "AM_SEEK_START", `${SEEK}, ANTCAP 4.7 16`],
  [0x42, "AM_TUNE_STATUS", `CANCEL 1.1, ${ACK}`, `BLTF 1.7, ${TUNED}, ANTCAP 6.7 16`],
  [0x43, "AM_RSQ_STATUS", ACK, `${QUALITY}, SMUTE 2.3`],
  [0x47, "AM_AGC_STATUS", "", AGC],
  [0x48, "AM_AGC_OVERRIDE", AGC],
  [0x50, "WB_TUNE_FREQ", FREQ],
  [0x52, "WB_TUNE_STATUS", ACK, TUNED],
  [0x53, "WB_RSQ_STATUS", ACK, `${QUALITY}, FREQOFF- 7`],
  [0x54, "WB_SAME_STATUS", `CLRBUF 1.1, ${ACK}, READADDR 2`, "EOMDET 1.3, SOMDET 1.2, PREDET 1.1, HDRRDY 1.0, STATE 2, MSGLEN 3, CONF# 4.7 16, DATA# 6.7 64"],
  [0x55, "WB_ASQ_STATUS", ACK, "ALERTOFF 1.1, ALERTON 1.0, ALERT 2.0"],
  [0x57, "WB_AGC_STATUS", "", "AGCDIS 1.0"],
  [0x58, "WB_AGC_OVERRIDE", "AGCDIS 1.0"],
  [0x80, "GPIO_CTL", GPO],
  [0x81, "GPIO_SET", GPO],
];

/** Each field as its name and two characters: its first bit and its width, each added to "0". */
function packFields(fields = ""): string {
  return fields
    .split(", ")
    .filter((field) => field)
    .map((field) => {
      const [name, place, width] = field.split(" ");
      const [byte, bit] = place.split(".");
      const first = Number(byte) * 8 + 7 - Number(bit || 7);
      return name + String.fromCharCode(0x30 + first, 0x30 + Number(width || (bit ? 1 : 8)));
    })
    .join();
}

/**
 * Each command as "!", its code in hexadecimal, and after spaces its name, fields and reply. Were it
 * to end with a bare "!", Espruino would find every code there.
 */
export const COMMAND_FIELDS: string =
  COMMANDS.map(
    ([code, name, command, reply]) =>
      "!" + [code.toString(16), name, packFields(command), packFields(reply)].join(" ").trim(),
  ).join("") + "!.";

export const STATUS_FIELDS: string = packFields(
  "ERR 0.6, RSQINT 0.3, DATAINT 0.2, ASQINT 0.1, STCINT 0.0",
);
