// The numbers that every component shares: AN332 sections 4 and 5.

export const enum Command {
  PowerUp = 0x01,
  GetRevision = 0x10,
  PowerDown = 0x11,
  SetProperty = 0x12,
  GetProperty = 0x13,
  GetInterruptStatus = 0x14,
  PatchArguments = 0x15,
  PatchData = 0x16,
}

/** Bits of POWER_UP's first argument, beside the component. */
export const enum PowerUp {
  QueryLibrary = 0x0f,
  Crystal = 0x10,
  Patch = 0x20,
  InterruptOutput = 0x40,
}

/** POWER_UP's second argument. */
export const enum Opmode {
  RdsOnly = 0x00,
  AnalogOutput = 0x05,
  AnalogInput = 0x50,
}

/** FUNC of POWER_UP. */
export const enum Component {
  Fm,
  Am,
  Tx,
  Wb,
}

export const enum Property {
  InterruptEnable = 0x0001,
  DigitalInputRate = 0x0103,
  DigitalOutputRate = 0x0104,
  ReferenceFrequency = 0x0201,
  ReferencePrescale = 0x0202,
  Volume = 0x4000,
  HardMute = 0x4001,
}

/** Bits of STATUS. The low four are also the enable bits of GPO_IEN. */
export const enum Status {
  TuneComplete = 0x01,
  AudioQuality = 0x02,
  /** RDS in FM and TX, SAME in WB. */
  Data = 0x04,
  SignalQuality = 0x08,
  BesideTuning = AudioQuality | Data | SignalQuality,
  Error = 0x40,
  ClearToSend = 0x80,
  /** STATUS shifted right by 6, when it has CTS and no ERR. */
  Ready = 2,
}

export const enum Settling {
  /** tCOMP, after which a property has taken effect, and a little for the transfer. */
  PropertyMs = 10.5,
  /** From POWER_UP until the chip may tune. */
  CrystalMs = 500,
}
