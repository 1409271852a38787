export { openRetailDatabase, type RetailDatabase, type RetailOptions } from "./database.js";
export type { ValueType } from "./input/batch.js";
export type {
  ColumnRole,
  ConflictMode,
  LoadProgress,
  WriteOptions,
  WriteResult,
} from "./input/options.js";
export type { RowFile, Rows } from "./input/source.js";
export type { Sales, SalesOptions } from "./reading/sales.js";
export {
  type CategoryLevel,
  type CategoryLevels,
  type CategoryOptions,
  type CategoryResult,
  categoriesFromTable,
} from "./writers/categories.js";
export type { CompanyOptions } from "./writers/company.js";
export type { FeatureDescription, FeatureScope } from "./writers/features.js";
export type { ValueTarget } from "./writers/values.js";
