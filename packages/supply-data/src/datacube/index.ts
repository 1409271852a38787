export { type LabeledMatrix, type MatrixOptions, matrixFromTable } from "../shared/matrix.js";
export type { SchemaKind } from "./contents.js";
export {
  type Confirmation,
  type Datacube,
  type DatacubeOptions,
  type Dataset,
  type ImportOptions,
  type MetadataTable,
  openDatacube,
} from "./datacube.js";
export type { DatasetInput, MetadataInput } from "./records.js";
export { decodeBytes } from "./text.js";
