// A worker loads this by its URL, to record the world that it plays.
export { startRecording as default } from "./recorder.js";
