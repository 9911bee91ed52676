#!/usr/bin/env node
import "../build/host/cli/main.js";
