export { diagnose } from "./diagnose/diagnose.js";
export type { DiagnoseOptions, Diagnosis } from "./diagnose/diagnose.js";
export type { Change } from "./text/change.js";
export type { Diagnostic, Repair, Span } from "./diagnose/diagnostic.js";
export { formatDiagnostic } from "./diagnose/format.js";
export type { FormatOptions } from "./diagnose/format.js";
export type { CompiledMessages } from "./diagnose/compiled.js";
export type { Placeholder } from "./diagnose/placeholders.js";
