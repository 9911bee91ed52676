/** What the command and its port process say to each other. Data is a string of bytes. */

export type PortKind = "serial" | "socket" | "bluetooth";

export interface PortInfo {
  kind: PortKind;
  path: string;
  description?: string;
  /** Whether it is a USB device, and whether that is an Espruino board's own USB. */
  usb?: "adapter" | "espruino";
}

export type Request =
  | { type: "list"; kind: PortKind }
  | { type: "open"; port: PortInfo; baudRate: number }
  | { type: "write"; data: string };

export type Report =
  | { type: "ports"; ports: PortInfo[] }
  | { type: "opened" }
  | { type: "data"; data: string }
  | { type: "closed"; reason: string };
