import { workerData } from "node:worker_threads";
import { ProgressLine } from "./progress-line.js";

new ProgressLine(workerData.descriptor, workerData.memory).keepDrawing();
