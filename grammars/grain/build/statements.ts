// Builds the AST nodes of statements. Each key is the name of a node in the Lezer tree (see parts.ts).

import type * as ast from "../ast/index.js";
import { group, isTextPart, textPart } from "./parts.js";
import type { AstBuilders, AstPart, GroupPart } from "./parts.js";

type TypeDeclarationHead = Pick<ast.TypeDeclaration, "exported" | "name" | "parameters">;

/** Removes the name and the type parameters from the start of a type declaration's parts, and returns them. */
function takeHead(parts: AstPart[]): TypeDeclarationHead {
  const name = parts.shift() as ast.Name;
  const names = parts[0].kind === "Group" ? (parts.shift() as GroupPart<ast.Name>).items : [];
  const parameters = names.map(({ from, to, name }): ast.TypeVariable => ({
    kind: "TypeVariable",
    from,
    to,
    name,
  }));
  return { exported: false, name, parameters };
}

export const statementBuilders: AstBuilders = {
  rec: textPart,
  mut: textPart,
  TypeParameters: group,
  Payload: group,
  Attributed(parts: AstPart[], from): ast.Declaration<string> {
    const declaration = parts.pop() as ast.Declaration<string>;
    return { ...declaration, from, attributes: parts as ast.Attribute[] };
  },
  Export: ([declaration]: [AstPart], from) => ({ ...declaration, from, exported: true }),
  ForeignImport: ([foreign]: [ast.Foreign], from) => ({ ...foreign, from }),
  Attribute: ([name, ...strings]: [ast.Name, ...ast.StringLiteral[]], from, to): ast.Attribute => ({
    kind: "Attribute",
    from,
    to,
    name,
    arguments: strings,
  }),
  Let: (parts: AstPart[], from, to): ast.Let => ({
    kind: "Let",
    from,
    to,
    attributes: [],
    exported: false,
    recursive: isTextPart(parts[0], "rec"),
    mutable: parts.some((part) => isTextPart(part, "mut")),
    bindings: parts.filter(({ kind }) => kind === "Binding") as ast.Binding[],
  }),
  Binding: ([pattern, value]: [ast.Pattern, ast.Expression], from, to): ast.Binding => ({
    kind: "Binding",
    from,
    to,
    pattern,
    value,
  }),
  TypeDeclarations: (declarations: ast.TypeDeclaration[], from, to): ast.TypeDeclarations => ({
    kind: "TypeDeclarations",
    from,
    to,
    attributes: [],
    declarations,
  }),
  AliasDeclaration: (parts: AstPart[], from, to): ast.AliasDeclaration => ({
    kind: "AliasDeclaration",
    from,
    to,
    ...takeHead(parts),
    type: parts[0] as ast.Type,
  }),
  EnumDeclaration: (parts: AstPart[], from, to): ast.EnumDeclaration => ({
    kind: "EnumDeclaration",
    from,
    to,
    ...takeHead(parts),
    variants: parts as ast.Variant[],
  }),
  RecordDeclaration: (parts: AstPart[], from, to): ast.RecordDeclaration => ({
    kind: "RecordDeclaration",
    from,
    to,
    ...takeHead(parts),
    fields: parts as ast.FieldDeclaration[],
  }),
  Variant: ([name, payload]: [ast.Name, GroupPart<ast.Type>?], from, to): ast.Variant => ({
    kind: "Variant",
    from,
    to,
    name,
    types: payload?.items ?? null,
  }),
  FieldDeclaration: (parts: AstPart[], from, to): ast.FieldDeclaration => ({
    kind: "FieldDeclaration",
    from,
    to,
    mutable: isTextPart(parts[0], "mut"),
    name: parts.at(-2) as ast.Name,
    type: parts.at(-1) as ast.Type,
  }),
  Exception: ([name, payload]: [ast.Name, GroupPart<ast.Type>?], from, to): ast.Exception => ({
    kind: "Exception",
    from,
    to,
    attributes: [],
    exported: false,
    name,
    types: payload?.items ?? null,
  }),
  Primitive: ([name, type, operation]: [ast.Name, ast.Type, ast.StringLiteral], from, to): ast.Primitive => ({
    kind: "Primitive",
    from,
    to,
    attributes: [],
    exported: false,
    name,
    type,
    operation,
  }),
  Foreign: ([name, type, ...rest]: [ast.Name, ast.Type, ...AstPart[]], from, to): ast.Foreign => ({
    kind: "Foreign",
    from,
    to,
    attributes: [],
    exported: false,
    name,
    type,
    alias: rest.length > 1 ? (rest[0] as ast.Name) : null,
    module: rest.at(-1) as ast.StringLiteral,
  }),
  Import: (parts: AstPart[], from, to): ast.Import => ({
    kind: "Import",
    from,
    to,
    attributes: [],
    shapes: parts.slice(0, -1) as ast.ImportShape[],
    path: parts.at(-1) as ast.StringLiteral,
  }),
  ImportModule: ([name]: [ast.Name], from, to): ast.ImportModule => ({
    kind: "ImportModule",
    from,
    to,
    name,
  }),
  ImportAll: (except: ast.Name[], from, to): ast.ImportAll => ({ kind: "ImportAll", from, to, except }),
  ImportNames: (names: ast.Alias[], from, to): ast.ImportNames => ({ kind: "ImportNames", from, to, names }),
  Alias: ([name, alias]: [ast.Name, ast.Name?], from, to): ast.Alias => ({
    kind: "Alias",
    from,
    to,
    name,
    alias: alias ?? null,
  }),
  ExportNames: (names: ast.Alias[], from, to): ast.ExportNames => ({
    kind: "ExportNames",
    from,
    to,
    attributes: [],
    names,
  }),
  ExportAll: (except: ast.Name[], from, to): ast.ExportAll => ({
    kind: "ExportAll",
    from,
    to,
    attributes: [],
    except,
  }),
};
