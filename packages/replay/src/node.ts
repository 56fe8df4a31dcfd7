export { LogFile, LogFileWriter, type LogHeader } from "./node/log-file.ts";
