export { diagnose } from "./runtime/diagnose/diagnose.js";
export type { DiagnoseOptions, Diagnosis } from "./runtime/diagnose/diagnose.js";
export type { Change } from "./core/text/change.js";
export type { Diagnostic, Repair, Span } from "./runtime/diagnose/diagnostic.js";
export { formatDiagnostic } from "./runtime/diagnose/format.js";
export type { FormatOptions } from "./runtime/diagnose/format.js";
export type { CompiledMessages } from "./runtime/diagnose/compiled.js";
export type { Placeholder } from "./runtime/diagnose/placeholders.js";
