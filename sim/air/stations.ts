import { programmeSource, type Programme } from "./programme.js";
import type { Station } from "./station.js";

const HARBOUR: Programme = {
  pi: 0xd3f1,
  names: ["HARBOUR"],
  pty: 10,
  texts: [
    { artist: "The Ferrite Rods", title: "Long Way Round" },
    "Harbour Radio: music for the waterfront",
  ],
  alternatives: [88100, 95300, 104700],
  // From the 40th to the 55th second of every two minutes.
  announcing: (time) => time % 120_000 >= 40_000 && time % 120_000 < 55_000,
  utcOffset: 60,
};

const SCROLLING: Programme = {
  pi: 0xd4f2,
  names: ["NIGHT", "OWL FM", "ALL HITS"],
  pty: 11,
  texts: [
    { artist: "Pilot Tone", title: "Nineteen Kilohertz" },
    { artist: "Guard Band", title: "Room to Breathe" },
  ],
};

function plain(pi: number, name: string, pty: number, text: string): Programme {
  return { pi, names: [name], pty, texts: [text], utcOffset: 60 };
}

function fm(name: string, frequency: number, rssi: number, programme?: Programme): Station {
  const rds = programme && programmeSource(programme);
  return { name, band: "fm", frequency, rssi, stereo: true, multipath: 4, rds };
}

function am(name: string, frequency: number, rssi: number, sideband?: "lsb" | "usb"): Station {
  return { name, band: "am", frequency, rssi, sideband };
}

/**
 * The default air. Every station is invented. FM frequencies lie on the 100 and 200 kHz grids
 * (below 74 MHz, the 30 kHz grid), and medium-wave ones on both the 9 and the 10 kHz grid.
 */
export function defaultStations(): Station[] {
  return [
    fm("Birch Radio", 66_440, 50, plain(0x73f1, "BIRCH", 9, "Birch Radio, low on the dial")),
    fm("Steppe", 68_840, 44, plain(0x73f2, "STEPPE", 14, "Evening concert on Steppe")),
    fm("Samovar", 72_920, 47, plain(0x73f3, "SAMOVAR", 7, "Talk over tea")),
    fm("Lantern", 76_500, 51, plain(0xd5f1, "LANTERN", 12, "Lantern lights your evening")),
    fm("Tide", 80_700, 46, plain(0xd5f2, "TIDE FM", 1, "News on the hour from Tide FM")),
    fm("Maple", 84_300, 42, plain(0xd5f3, "MAPLE", 15, "Maple plays on")),
    fm("Harbour Radio", 88_100, 56, HARBOUR),
    fm("Night Owl", 89_700, 49, SCROLLING),
    fm("Quartz Classical", 92_500, 52, plain(0xd6f1, "QUARTZ", 14, "Quartz Classical keeps time")),
    fm("Harbour Radio, hill relay", 95_300, 41, HARBOUR),
    { ...fm("Campus", 98_300, 36), stereo: false },
    fm("Solder FM", 101_100, 58, plain(0xd7f1, "SOLDER", 8, "Solder FM: radio for makers")),
    fm("Harbour Radio, coast relay", 104_700, 33, HARBOUR),
    {
      ...fm("Far Valley", 106_900, 22, plain(0xd8f1, "VALLEY", 25, "A long way off")),
      multipath: 35,
    },
    am("Long Acre", 171, 44),
    am("Lighthouse", 225, 39),
    am("Farm Report", 630, 52),
    am("Talk 810", 810, 47),
    am("Golden Oldies", 990, 58),
    am("Sports Desk", 1440, 38),
    am("Voice of the Tropics", 4900, 35),
    am("Radio Meridian", 6050, 46),
    am("Overseas Service", 9650, 50),
    am("Radio Antipodes", 11_800, 37),
    am("Daylight Service", 15_300, 41),
    am("80 m net", 3750, 36, "lsb"),
    am("40 m net", 7150.3, 40, "lsb"),
    am("20 m net", 14_250, 38, "usb"),
    { name: "Weather, inland", band: "wb", frequency: 162_400, rssi: 27 },
    { name: "Weather, city", band: "wb", frequency: 162_475, rssi: 45 },
    { name: "Weather, coast", band: "wb", frequency: 162_550, rssi: 34 },
  ];
}
