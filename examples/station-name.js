/* global I2C2, B1, B3, B4, B10, print */
// Tunes an Si4735 on a Pico, and prints the station's name.
I2C2.setup({ scl: B10, sda: B3, bitrate: 400000 });
var chip = require("Si47xx").connect(I2C2, { reset: B4, int: B1 });
var fm = require("Si47xxFM").attach(chip, { region: "eu" });
fm.on("ps", print);
fm.tune(101100);
