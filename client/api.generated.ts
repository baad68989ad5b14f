// Generated from openapi/openapi.json by `npm run openapi`.

export type StageInput =
  | ALS
  | Binarizer
  | BisectingKMeans
  | Bucketizer
  | ChiSqSelector
  | CountVectorizer
  | DecisionTreeClassifier
  | DecisionTreeRegressor
  | ElementwiseProduct
  | FeatureHasher
  | FPGrowth
  | GaussianMixture
  | GBTClassifier
  | GBTRegressor
  | GeneralizedLinearRegression
  | HashingTF
  | IDF
  | Imputer
  | IndexToString
  | Interaction
  | IsolationForest
  | IsotonicRegression
  | KMeans
  | LDA
  | LinearRegression
  | LinearSVC
  | LogisticRegression
  | MaxAbsScaler
  | MinMaxScaler
  | MultilayerPerceptronClassifier
  | NaiveBayes
  | NGram
  | Normalizer
  | OneHotEncoder
  | OneVsRest
  | PCA
  | PolynomialExpansion
  | QuantileDiscretizer
  | RandomForestClassifier
  | RandomForestRegressor
  | RegexTokenizer
  | RFormula
  | RobustScaler
  | SQLTransformer
  | StandardScaler
  | StopWordsRemover
  | StringIndexer
  | TargetEncoder
  | Tokenizer
  | UnivariateFeatureSelector
  | VarianceThresholdSelector
  | VectorAssembler
  | VectorIndexer
  | VectorSizeHint
  | VectorSlicer;
export type GraphAlgorithmInput =
  | ConnectedComponents
  | LabelPropagation
  | PageRank
  | ShortestPaths
  | StronglyConnectedComponents
  | TriangleCount;
export type EvaluatorInput =
  | BinaryClassificationEvaluator
  | ClusteringEvaluator
  | MulticlassClassificationEvaluator
  | RankingEvaluator
  | RegressionEvaluator;

export interface Api {
  routes: {
    /**
     * Add a dataset version
     */
    'POST /v1/datasets': {
      request: {
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
          /**
           * With a name here, the whole body is the file.
           */
          name?: string;
          /**
           * Options for reading the file, as JSON text.
           */
          options?: string;
        };
        body:
          | {
              name: string;
              options?: {
                /**
                 * The format of the file, inside any gzip or zip.
                 */
                format?: 'csv' | 'tsv' | 'json' | 'jsonl' | 'parquet' | 'libsvm' | 'xlsx';
                /**
                 * The text encoding, such as utf-8, utf-16le, cp949, shift_jis or windows-1252.
                 */
                encoding?: string;
                /**
                 * The text between values, such as ";" or "::".
                 */
                delimiter?: string;
                /**
                 * Whether the first row holds the column names. Without one they are _c0, _c1, …
                 */
                header?: boolean;
                /**
                 * How many lines, or rows of a sheet, come before the table.
                 */
                skipRows?: number;
                /**
                 * The decimal mark. The other of the two then separates thousands.
                 */
                decimal?: '.' | ',';
                /**
                 * How dates are written, in Spark's pattern letters, such as dd/MM/yyyy.
                 */
                dateFormat?: string;
                /**
                 * Values that mean "missing" in every column, such as ["?", "-999"].
                 *
                 * @maxItems 100
                 */
                nullValues?: string[];
                /**
                 * A workbook's sheet, by name or by position from 1.
                 */
                sheet?: string | number;
                /**
                 * Types for some columns, by name. A value that does not fit is an error.
                 */
                types?: {
                  [k: string]:
                    | 'double'
                    | 'long'
                    | 'boolean'
                    | 'string'
                    | 'date'
                    | 'timestamp'
                    | 'vector'
                    | 'array<double>'
                    | 'array<long>'
                    | 'array<boolean>'
                    | 'array<string>'
                    | 'array<date>'
                    | 'array<timestamp>';
                };
                /**
                 * Puts the newest version's rows before these.
                 */
                append?: boolean;
              };
              /**
               * An http(s), s3 or webhdfs address of a file or folder.
               */
              url: string;
            }
          | {
              name: string;
              options?: {
                /**
                 * Puts the newest version's rows before these.
                 */
                append?: boolean;
              };
              /**
               * One SELECT, in DuckDB's dialect. A dataset is a table: FROM trips, FROM "trips@2".
               */
              sql: string;
            }
          | {
              name: string;
              options?: {
                /**
                 * The format of the file, inside any gzip or zip.
                 */
                format?: 'csv' | 'tsv' | 'json' | 'jsonl' | 'parquet' | 'libsvm' | 'xlsx';
                /**
                 * The text encoding, such as utf-8, utf-16le, cp949, shift_jis or windows-1252.
                 */
                encoding?: string;
                /**
                 * The text between values, such as ";" or "::".
                 */
                delimiter?: string;
                /**
                 * Whether the first row holds the column names. Without one they are _c0, _c1, …
                 */
                header?: boolean;
                /**
                 * How many lines, or rows of a sheet, come before the table.
                 */
                skipRows?: number;
                /**
                 * The decimal mark. The other of the two then separates thousands.
                 */
                decimal?: '.' | ',';
                /**
                 * How dates are written, in Spark's pattern letters, such as dd/MM/yyyy.
                 */
                dateFormat?: string;
                /**
                 * Values that mean "missing" in every column, such as ["?", "-999"].
                 *
                 * @maxItems 100
                 */
                nullValues?: string[];
                /**
                 * A workbook's sheet, by name or by position from 1.
                 */
                sheet?: string | number;
                /**
                 * Types for some columns, by name. A value that does not fit is an error.
                 */
                types?: {
                  [k: string]:
                    | 'double'
                    | 'long'
                    | 'boolean'
                    | 'string'
                    | 'date'
                    | 'timestamp'
                    | 'vector'
                    | 'array<double>'
                    | 'array<long>'
                    | 'array<boolean>'
                    | 'array<string>'
                    | 'array<date>'
                    | 'array<timestamp>';
                };
                /**
                 * Puts the newest version's rows before these.
                 */
                append?: boolean;
              };
              /**
               * @minItems 1
               */
              rows: {
                [k: string]: unknown;
              }[];
            }
          | {
              name: string;
              options?: {
                /**
                 * The format of the file, inside any gzip or zip.
                 */
                format?: 'csv' | 'tsv' | 'json' | 'jsonl' | 'parquet' | 'libsvm' | 'xlsx';
                /**
                 * The text encoding, such as utf-8, utf-16le, cp949, shift_jis or windows-1252.
                 */
                encoding?: string;
                /**
                 * The text between values, such as ";" or "::".
                 */
                delimiter?: string;
                /**
                 * Whether the first row holds the column names. Without one they are _c0, _c1, …
                 */
                header?: boolean;
                /**
                 * How many lines, or rows of a sheet, come before the table.
                 */
                skipRows?: number;
                /**
                 * The decimal mark. The other of the two then separates thousands.
                 */
                decimal?: '.' | ',';
                /**
                 * How dates are written, in Spark's pattern letters, such as dd/MM/yyyy.
                 */
                dateFormat?: string;
                /**
                 * Values that mean "missing" in every column, such as ["?", "-999"].
                 *
                 * @maxItems 100
                 */
                nullValues?: string[];
                /**
                 * A workbook's sheet, by name or by position from 1.
                 */
                sheet?: string | number;
                /**
                 * Types for some columns, by name. A value that does not fit is an error.
                 */
                types?: {
                  [k: string]:
                    | 'double'
                    | 'long'
                    | 'boolean'
                    | 'string'
                    | 'date'
                    | 'timestamp'
                    | 'vector'
                    | 'array<double>'
                    | 'array<long>'
                    | 'array<boolean>'
                    | 'array<string>'
                    | 'array<date>'
                    | 'array<timestamp>';
                };
                /**
                 * Puts the newest version's rows before these.
                 */
                append?: boolean;
              };
              /**
               * The version whose original file is read again.
               */
              from: string;
            };
      };
      reply:
        | {
            id: string;
            kind:
              | 'ingest'
              | 'split'
              | 'refresh'
              | 'training'
              | 'trials'
              | 'evaluation'
              | 'retraining'
              | 'update'
              | 'import'
              | 'scoring'
              | 'lookup'
              | 'graph';
            /**
             * The name of the dataset or model that the job is about.
             */
            subject: string;
            state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
            progress: {
              fraction: number;
              message: string;
            };
            result: {
              rowCount: number;
              columns: {
                name: string;
                type:
                  | 'double'
                  | 'long'
                  | 'boolean'
                  | 'string'
                  | 'date'
                  | 'timestamp'
                  | 'vector'
                  | 'array<double>'
                  | 'array<long>'
                  | 'array<boolean>'
                  | 'array<string>'
                  | 'array<date>'
                  | 'array<timestamp>';
                /**
                 * A vector's width.
                 */
                size?: number;
                /**
                 * Values that are neither null nor NaN. The other figures are of these.
                 */
                count: number;
                missing: number;
                /**
                 * Null for vectors and arrays.
                 */
                distinct: number | null;
                /**
                 * Numbers and times past 10000 are counted to about 1%.
                 */
                distinctIsApproximate: boolean;
                mean: number | string | null;
                /**
                 * Of a sample: divided by n − 1.
                 */
                stddev: number | string | null;
                min: number | string | boolean | null;
                max: number | string | boolean | null;
                /**
                 * For numbers and times. Bin i is from edge i up to, but not with, edge i + 1.
                 */
                histogram?: {
                  edges: (number | string)[];
                  counts: number[];
                };
                /**
                 * For text and booleans: the most frequent values, in order.
                 */
                topValues?: {
                  value: number | string | boolean;
                  count: number;
                }[];
              }[];
              warnings: string[];
              /**
               * The fixed reference, such as trips@1.
               */
              dataset: string;
            };
            error: Problem | null;
            createdAt: string;
            startedAt: string | null;
            finishedAt: string | null;
          }
        | Job;
    };
    /**
     * List each dataset's newest version
     */
    'GET /v1/datasets': {
      request: {
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: Dataset[];
        next: string | null;
      };
    };
    /**
     * List a dataset's versions, newest first
     */
    'GET /v1/datasets/{name}/versions': {
      request: {
        path: {
          name: string;
        };
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: Dataset[];
        next: string | null;
      };
    };
    /**
     * Get a dataset version, with the profile of each column
     */
    'GET /v1/datasets/{ref}': {
      request: {
        path: {
          /**
           * `trips` is the newest version, and `trips@2` a fixed one.
           */
          ref: string;
        };
      };
      reply: Dataset;
    };
    /**
     * Delete a dataset version, or all the versions of a bare name
     */
    'DELETE /v1/datasets/{ref}': {
      request: {
        path: {
          /**
           * `trips` is the newest version, and `trips@2` a fixed one.
           */
          ref: string;
        };
      };
      reply: undefined;
    };
    /**
     * Get a page of a dataset's rows, in file order
     */
    'GET /v1/datasets/{ref}/rows': {
      request: {
        path: {
          /**
           * `trips` is the newest version, and `trips@2` a fixed one.
           */
          ref: string;
        };
        query?: {
          /**
           * The most rows to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: {
          [k: string]: unknown;
        }[];
        next: string | null;
      };
    };
    /**
     * Download a dataset version
     */
    'GET /v1/datasets/{ref}/download': {
      request: {
        path: {
          /**
           * `trips` is the newest version, and `trips@2` a fixed one.
           */
          ref: string;
        };
        query?: {
          format?: 'csv' | 'jsonl' | 'parquet';
        };
      };
      reply: undefined;
    };
    /**
     * Get the correlations between a dataset's numeric columns
     */
    'GET /v1/datasets/{ref}/correlations': {
      request: {
        path: {
          /**
           * `trips` is the newest version, and `trips@2` a fixed one.
           */
          ref: string;
        };
        query?: {
          method?: 'pearson' | 'spearman';
          /**
           * Repeat it to choose the columns. By default, all the numeric ones.
           */
          column?: string | string[];
        };
      };
      reply: {
        columns: string[];
        /**
         * Each pair is over the rows where both have a value. Null where one is constant.
         */
        matrix: (number | null)[][];
      };
    };
    /**
     * Run a query, and get its first 1,000 rows without saving them
     */
    'POST /v1/queries': {
      request: {
        body: {
          /**
           * One SELECT, in DuckDB's dialect. A dataset is a table: FROM trips, FROM "trips@2".
           */
          sql: string;
        };
      };
      reply: {
        columns: {
          name: string;
          type:
            | 'double'
            | 'long'
            | 'boolean'
            | 'string'
            | 'date'
            | 'timestamp'
            | 'vector'
            | 'array<double>'
            | 'array<long>'
            | 'array<boolean>'
            | 'array<string>'
            | 'array<date>'
            | 'array<timestamp>';
          size?: number;
        }[];
        items: {
          [k: string]: unknown;
        }[];
        /**
         * Whether the query has more rows than these.
         */
        truncated: boolean;
        warnings: string[];
      };
    };
    /**
     * Split a dataset as Spark's randomSplit does, and save the parts
     */
    'POST /v1/datasets/{ref}/splits': {
      request: {
        path: {
          /**
           * `trips` is the newest version, and `trips@2` a fixed one.
           */
          ref: string;
        };
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
        };
        body: {
          /**
           * Each part's share of the rows. They need not sum to 1.
           *
           * @minItems 2
           * @maxItems 100
           */
          weights: number[];
          /**
           * The seed of Spark's randomSplit.
           */
          seed?: number | string;
          /**
           * The dataset that each part is saved as.
           */
          names: string[];
        };
      };
      reply:
        | {
            id: string;
            kind:
              | 'ingest'
              | 'split'
              | 'refresh'
              | 'training'
              | 'trials'
              | 'evaluation'
              | 'retraining'
              | 'update'
              | 'import'
              | 'scoring'
              | 'lookup'
              | 'graph';
            /**
             * The name of the dataset or model that the job is about.
             */
            subject: string;
            state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
            progress: {
              fraction: number;
              message: string;
            };
            result: {
              datasets: {
                rowCount: number;
                columns: {
                  name: string;
                  type:
                    | 'double'
                    | 'long'
                    | 'boolean'
                    | 'string'
                    | 'date'
                    | 'timestamp'
                    | 'vector'
                    | 'array<double>'
                    | 'array<long>'
                    | 'array<boolean>'
                    | 'array<string>'
                    | 'array<date>'
                    | 'array<timestamp>';
                  /**
                   * A vector's width.
                   */
                  size?: number;
                  /**
                   * Values that are neither null nor NaN. The other figures are of these.
                   */
                  count: number;
                  missing: number;
                  /**
                   * Null for vectors and arrays.
                   */
                  distinct: number | null;
                  /**
                   * Numbers and times past 10000 are counted to about 1%.
                   */
                  distinctIsApproximate: boolean;
                  mean: number | string | null;
                  /**
                   * Of a sample: divided by n − 1.
                   */
                  stddev: number | string | null;
                  min: number | string | boolean | null;
                  max: number | string | boolean | null;
                  /**
                   * For numbers and times. Bin i is from edge i up to, but not with, edge i + 1.
                   */
                  histogram?: {
                    edges: (number | string)[];
                    counts: number[];
                  };
                  /**
                   * For text and booleans: the most frequent values, in order.
                   */
                  topValues?: {
                    value: number | string | boolean;
                    count: number;
                  }[];
                }[];
                warnings: string[];
                /**
                 * The fixed reference, such as trips@1.
                 */
                dataset: string;
              }[];
            };
            error: Problem | null;
            createdAt: string;
            startedAt: string | null;
            finishedAt: string | null;
          }
        | Job;
    };
    /**
     * Fetch a dataset's URL or run its query again, and add a version if it changed
     */
    'POST /v1/datasets/{name}/refresh': {
      request: {
        path: {
          name: string;
        };
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
        };
      };
      reply:
        | {
            id: string;
            kind:
              | 'ingest'
              | 'split'
              | 'refresh'
              | 'training'
              | 'trials'
              | 'evaluation'
              | 'retraining'
              | 'update'
              | 'import'
              | 'scoring'
              | 'lookup'
              | 'graph';
            /**
             * The name of the dataset or model that the job is about.
             */
            subject: string;
            state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
            progress: {
              fraction: number;
              message: string;
            };
            result: {
              rowCount: number;
              columns: {
                name: string;
                type:
                  | 'double'
                  | 'long'
                  | 'boolean'
                  | 'string'
                  | 'date'
                  | 'timestamp'
                  | 'vector'
                  | 'array<double>'
                  | 'array<long>'
                  | 'array<boolean>'
                  | 'array<string>'
                  | 'array<date>'
                  | 'array<timestamp>';
                /**
                 * A vector's width.
                 */
                size?: number;
                /**
                 * Values that are neither null nor NaN. The other figures are of these.
                 */
                count: number;
                missing: number;
                /**
                 * Null for vectors and arrays.
                 */
                distinct: number | null;
                /**
                 * Numbers and times past 10000 are counted to about 1%.
                 */
                distinctIsApproximate: boolean;
                mean: number | string | null;
                /**
                 * Of a sample: divided by n − 1.
                 */
                stddev: number | string | null;
                min: number | string | boolean | null;
                max: number | string | boolean | null;
                /**
                 * For numbers and times. Bin i is from edge i up to, but not with, edge i + 1.
                 */
                histogram?: {
                  edges: (number | string)[];
                  counts: number[];
                };
                /**
                 * For text and booleans: the most frequent values, in order.
                 */
                topValues?: {
                  value: number | string | boolean;
                  count: number;
                }[];
              }[];
              warnings: string[];
              /**
               * The fixed reference, such as trips@1.
               */
              dataset: string;
              changed: boolean;
            };
            error: Problem | null;
            createdAt: string;
            startedAt: string | null;
            finishedAt: string | null;
          }
        | Job;
    };
    /**
     * Train a pipeline, and register it as a new model version
     */
    'POST /v1/trainings': {
      request: {
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
          /**
           * Only checks the request, and lists the columns after each stage.
           */
          dryRun?: string;
        };
        body: TrainingRequestInput;
      };
      reply:
        | (
            | {
                id: string;
                kind:
                  | 'ingest'
                  | 'split'
                  | 'refresh'
                  | 'training'
                  | 'trials'
                  | 'evaluation'
                  | 'retraining'
                  | 'update'
                  | 'import'
                  | 'scoring'
                  | 'lookup'
                  | 'graph';
                /**
                 * The name of the dataset or model that the job is about.
                 */
                subject: string;
                state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
                progress: {
                  fraction: number;
                  message: string;
                };
                result: TrainingResult;
                error: Problem | null;
                createdAt: string;
                startedAt: string | null;
                finishedAt: string | null;
              }
            | DryRun
          )
        | Job;
    };
    /**
     * Measure a model version on a dataset
     */
    'POST /v1/evaluations': {
      request: {
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
        };
        body: EvaluationRequestInput;
      };
      reply:
        | {
            id: string;
            kind:
              | 'ingest'
              | 'split'
              | 'refresh'
              | 'training'
              | 'trials'
              | 'evaluation'
              | 'retraining'
              | 'update'
              | 'import'
              | 'scoring'
              | 'lookup'
              | 'graph';
            /**
             * The name of the dataset or model that the job is about.
             */
            subject: string;
            state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
            progress: {
              fraction: number;
              message: string;
            };
            result: EvaluationResult;
            error: Problem | null;
            createdAt: string;
            startedAt: string | null;
            finishedAt: string | null;
          }
        | Job;
    };
    /**
     * List saved pipelines
     */
    'GET /v1/pipelines': {
      request: {
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: SavedPipeline[];
        next: string | null;
      };
    };
    /**
     * Save a pipeline, for trainings to name
     */
    'PUT /v1/pipelines/{name}': {
      request: {
        path: {
          name: string;
        };
        body: {
          /**
           * @minItems 1
           */
          stages: StageInput[];
        };
      };
      reply: SavedPipeline;
    };
    /**
     * Get a saved pipeline
     */
    'GET /v1/pipelines/{name}': {
      request: {
        path: {
          name: string;
        };
      };
      reply: SavedPipeline;
    };
    /**
     * Delete a saved pipeline
     */
    'DELETE /v1/pipelines/{name}': {
      request: {
        path: {
          name: string;
        };
      };
      reply: undefined;
    };
    /**
     * Propose a training that predicts one of a dataset's columns. Nothing is saved
     */
    'POST /v1/proposals': {
      request: {
        body: ProposalRequestInput;
      };
      reply: Proposal;
    };
    /**
     * List the stages, evaluators and tuners, with their params
     */
    'GET /v1/stages': {
      request: {
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: StageReference[];
        next: string | null;
      };
    };
    /**
     * Get the type, default, range and help of each param
     */
    'GET /v1/stages/{type}': {
      request: {
        path: {
          type: string;
        };
      };
      reply: StageReference;
    };
    /**
     * Add a small dataset and train a model on it, unless they are there already
     */
    'POST /v1/demo': {
      request: {};
      reply: {
        dataset: string;
        model: string;
      };
    };
    /**
     * List each model's live or newest version
     */
    'GET /v1/models': {
      request: {
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: ModelSummary[];
        next: string | null;
      };
    };
    /**
     * List a model's versions, newest first
     */
    'GET /v1/models/{name}/versions': {
      request: {
        path: {
          name: string;
        };
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: ModelSummary[];
        next: string | null;
      };
    };
    /**
     * Get a model version, with its metrics and fitted stages
     */
    'GET /v1/models/{ref}': {
      request: {
        path: {
          /**
           * `churn` is the version under the alias `live`. `churn@3` and `churn@staging` are others.
           */
          ref: string;
        };
      };
      reply: Model;
    };
    /**
     * Delete a version that no alias holds, or a whole model
     */
    'DELETE /v1/models/{ref}': {
      request: {
        path: {
          /**
           * `churn@3` is one version, and `churn` every version.
           */
          ref: string;
        };
      };
      reply: undefined;
    };
    /**
     * Point an alias at a version
     */
    'PUT /v1/models/{name}/aliases/{alias}': {
      request: {
        path: {
          name: string;
          alias: string;
        };
        body: {
          version: number;
        };
      };
      reply: Alias;
    };
    /**
     * Remove an alias
     */
    'DELETE /v1/models/{name}/aliases/{alias}': {
      request: {
        path: {
          name: string;
          alias: string;
        };
      };
      reply: undefined;
    };
    /**
     * Return an alias to the version that it held before
     */
    'POST /v1/models/{name}/aliases/{alias}/rollback': {
      request: {
        path: {
          name: string;
          alias: string;
        };
      };
      reply: Alias;
    };
    /**
     * List an alias's moves, newest first
     */
    'GET /v1/models/{name}/aliases/{alias}/history': {
      request: {
        path: {
          name: string;
          alias: string;
        };
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: AliasMove[];
        next: string | null;
      };
    };
    /**
     * Repeat the live version's training on the newest data
     */
    'POST /v1/models/{name}/retrain': {
      request: {
        path: {
          name: string;
        };
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
        };
        body: RetrainRequestInput | null;
      };
      reply:
        | {
            id: string;
            kind:
              | 'ingest'
              | 'split'
              | 'refresh'
              | 'training'
              | 'trials'
              | 'evaluation'
              | 'retraining'
              | 'update'
              | 'import'
              | 'scoring'
              | 'lookup'
              | 'graph';
            /**
             * The name of the dataset or model that the job is about.
             */
            subject: string;
            state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
            progress: {
              fraction: number;
              message: string;
            };
            result: RetrainingResult;
            error: Problem | null;
            createdAt: string;
            startedAt: string | null;
            finishedAt: string | null;
          }
        | Job;
    };
    /**
     * List the schedules of all models
     */
    'GET /v1/schedules': {
      request: {
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: Schedule[];
        next: string | null;
      };
    };
    /**
     * Retrain a model on a schedule, whenever its data has changed
     */
    'PUT /v1/models/{name}/schedule': {
      request: {
        path: {
          name: string;
        };
        body: ScheduleRequestInput;
      };
      reply: Schedule;
    };
    /**
     * Get a model's schedule
     */
    'GET /v1/models/{name}/schedule': {
      request: {
        path: {
          name: string;
        };
      };
      reply: Schedule;
    };
    /**
     * Remove a model's schedule
     */
    'DELETE /v1/models/{name}/schedule': {
      request: {
        path: {
          name: string;
        };
      };
      reply: undefined;
    };
    /**
     * Learn online from a batch of labelled rows, and make the result live
     */
    'POST /v1/models/{name}/updates': {
      request: {
        path: {
          name: string;
        };
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
        };
        body: UpdateRequestInput;
      };
      reply:
        | {
            id: string;
            kind:
              | 'ingest'
              | 'split'
              | 'refresh'
              | 'training'
              | 'trials'
              | 'evaluation'
              | 'retraining'
              | 'update'
              | 'import'
              | 'scoring'
              | 'lookup'
              | 'graph';
            /**
             * The name of the dataset or model that the job is about.
             */
            subject: string;
            state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
            progress: {
              fraction: number;
              message: string;
            };
            result: UpdateResult;
            error: Problem | null;
            createdAt: string;
            startedAt: string | null;
            finishedAt: string | null;
          }
        | Job;
    };
    /**
     * Add a version from a model file, whose format is detected
     */
    'POST /v1/models/{name}/import': {
      request: {
        path: {
          name: string;
        };
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
          /**
           * When `live` moves to the new version. An import has no rows to judge it by.
           */
          promote?: 'if-first' | 'always' | 'never';
        };
      };
      reply:
        | {
            id: string;
            kind:
              | 'ingest'
              | 'split'
              | 'refresh'
              | 'training'
              | 'trials'
              | 'evaluation'
              | 'retraining'
              | 'update'
              | 'import'
              | 'scoring'
              | 'lookup'
              | 'graph';
            /**
             * The name of the dataset or model that the job is about.
             */
            subject: string;
            state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
            progress: {
              fraction: number;
              message: string;
            };
            result: ImportResult;
            error: Problem | null;
            createdAt: string;
            startedAt: string | null;
            finishedAt: string | null;
          }
        | Job;
    };
    /**
     * Download a model version
     */
    'GET /v1/models/{ref}/export': {
      request: {
        path: {
          /**
           * `churn` is the version under the alias `live`. `churn@3` and `churn@staging` are others.
           */
          ref: string;
        };
        query?: {
          /**
           * `pipefit`: the whole pipeline with its summaries, for another pipefit. `spark`: a zip of the folder that Spark's `PipelineModel.load` reads. `pmml`: a PMML 4.4 document of the whole pipeline, for any evaluator.
           */
          format?: 'pipefit' | 'spark' | 'pmml';
        };
      };
      reply: undefined;
    };
    /**
     * Compare a version's recent inputs with its training rows
     */
    'GET /v1/models/{ref}/drift': {
      request: {
        path: {
          /**
           * `churn` is the version under the alias `live`. `churn@3` and `churn@staging` are others.
           */
          ref: string;
        };
        query?: {
          /**
           * How many whole hours to cover, besides the present one.
           */
          hours?: number;
        };
      };
      reply: Drift;
    };
    /**
     * Score one row or many, in JSON, CSV or JSON Lines
     */
    'POST /v1/models/{ref}/predict': {
      request: {
        path: {
          /**
           * `churn` is the version under the alias `live`. `churn@3` and `churn@staging` are others.
           */
          ref: string;
        };
        query?: {
          /**
           * Columns of the pipeline to return, with commas between, or one in each `columns`.
           */
          columns?: string | string[];
          /**
           * What an input that a row leaves out means. The default is `error`.
           */
          absent?: 'error' | 'null';
          /**
           * The reply's format. The default is the body's.
           */
          format?: 'json' | 'jsonl' | 'csv';
        };
        body:
          | {
              [k: string]: unknown;
            }
          | {
              [k: string]: unknown;
            }[];
      };
      reply:
        | {
            [k: string]: unknown;
          }
        | ({
            [k: string]: unknown;
          } | null)[];
    };
    /**
     * List the best items for a user, or the best users for an item
     */
    'POST /v1/models/{ref}/recommend': {
      request: {
        path: {
          /**
           * `churn` is the version under the alias `live`. `churn@3` and `churn@staging` are others.
           */
          ref: string;
        };
        body: {
          /**
           * Asks for the best items for this user.
           */
          user?: string | number | boolean;
          /**
           * Asks for the best users for this item.
           */
          item?: string | number | boolean;
          /**
           * The most entries in a list.
           */
          count?: number;
          /**
           * Whether to leave out the pairs that the training data has a row for.
           */
          excludeRated?: boolean;
        };
      };
      reply: {
        /**
         * Best first.
         */
        items: {
          /**
           * As the training data has it.
           */
          id: string | number | boolean;
          /**
           * What a prediction gives for the pair.
           */
          score: number;
        }[];
      };
    };
    /**
     * Describe the server
     */
    'GET /v2': {
      request: {};
      reply: {
        name: string;
        version: string;
        extensions: string[];
      };
    };
    /**
     * Whether the server is live
     */
    'GET /v2/health/live': {
      request: {};
      reply: {
        live: boolean;
      };
    };
    /**
     * Whether the server is ready
     */
    'GET /v2/health/ready': {
      request: {};
      reply: {
        ready: boolean;
      };
    };
    /**
     * Describe a model's tensors
     */
    'GET /v2/models/{name}': {
      request: {
        path: {
          /**
           * A model's name, or any reference to a version.
           */
          name: string;
        };
      };
      reply: ModelMetadata;
    };
    /**
     * Load a model, and say if it is ready
     */
    'GET /v2/models/{name}/ready': {
      request: {
        path: {
          /**
           * A model's name, or any reference to a version.
           */
          name: string;
        };
      };
      reply: {
        name: string;
        ready: boolean;
      };
    };
    /**
     * Score rows, one tensor for each column
     */
    'POST /v2/models/{name}/infer': {
      request: {
        path: {
          /**
           * A model's name, or any reference to a version.
           */
          name: string;
        };
        body: {
          id?: string | null;
          parameters?: {
            binary_data_output?: boolean | null;
            /**
             * What an input with no tensor means.
             */
            absent?: ('error' | 'null') | null;
          } | null;
          /**
           * @minItems 1
           * @maxItems 10000
           */
          inputs: {
            name: string;
            datatype:
              | 'BOOL'
              | 'UINT8'
              | 'UINT16'
              | 'UINT32'
              | 'UINT64'
              | 'INT8'
              | 'INT16'
              | 'INT32'
              | 'INT64'
              | 'FP16'
              | 'FP32'
              | 'FP64'
              | 'BYTES';
            /**
             * [rows], or [rows, width].
             *
             * @minItems 1
             * @maxItems 2
             */
            shape: number[];
            parameters?: {
              binary_data_size?: number | null;
            } | null;
            data?: unknown[] | null;
          }[];
          outputs?:
            | {
                name: string;
                parameters?: {
                  binary_data?: boolean | null;
                } | null;
              }[]
            | null;
        };
      };
      reply: Inference;
    };
    /**
     * Describe a model's tensors
     */
    'GET /v2/models/{name}/versions/{version}': {
      request: {
        path: {
          /**
           * A model's name, or any reference to a version.
           */
          name: string;
          /**
           * A version number, or an alias.
           */
          version: string;
        };
      };
      reply: ModelMetadata;
    };
    /**
     * Load a model, and say if it is ready
     */
    'GET /v2/models/{name}/versions/{version}/ready': {
      request: {
        path: {
          /**
           * A model's name, or any reference to a version.
           */
          name: string;
          /**
           * A version number, or an alias.
           */
          version: string;
        };
      };
      reply: {
        name: string;
        ready: boolean;
      };
    };
    /**
     * Score rows, one tensor for each column
     */
    'POST /v2/models/{name}/versions/{version}/infer': {
      request: {
        path: {
          /**
           * A model's name, or any reference to a version.
           */
          name: string;
          /**
           * A version number, or an alias.
           */
          version: string;
        };
        body: {
          id?: string | null;
          parameters?: {
            binary_data_output?: boolean | null;
            /**
             * What an input with no tensor means.
             */
            absent?: ('error' | 'null') | null;
          } | null;
          /**
           * @minItems 1
           * @maxItems 10000
           */
          inputs: {
            name: string;
            datatype:
              | 'BOOL'
              | 'UINT8'
              | 'UINT16'
              | 'UINT32'
              | 'UINT64'
              | 'INT8'
              | 'INT16'
              | 'INT32'
              | 'INT64'
              | 'FP16'
              | 'FP32'
              | 'FP64'
              | 'BYTES';
            /**
             * [rows], or [rows, width].
             *
             * @minItems 1
             * @maxItems 2
             */
            shape: number[];
            parameters?: {
              binary_data_size?: number | null;
            } | null;
            data?: unknown[] | null;
          }[];
          outputs?:
            | {
                name: string;
                parameters?: {
                  binary_data?: boolean | null;
                } | null;
              }[]
            | null;
        };
      };
      reply: Inference;
    };
    /**
     * Score a dataset, and save its rows and their outputs as another
     */
    'POST /v1/scorings': {
      request: {
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
        };
        body: ScoringRequestInput;
      };
      reply:
        | {
            id: string;
            kind:
              | 'ingest'
              | 'split'
              | 'refresh'
              | 'training'
              | 'trials'
              | 'evaluation'
              | 'retraining'
              | 'update'
              | 'import'
              | 'scoring'
              | 'lookup'
              | 'graph';
            /**
             * The name of the dataset or model that the job is about.
             */
            subject: string;
            state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
            progress: {
              fraction: number;
              message: string;
            };
            result: ScoringResult;
            error: Problem | null;
            createdAt: string;
            startedAt: string | null;
            finishedAt: string | null;
          }
        | Job;
    };
    /**
     * Publish a dataset's rows for reading by key, in place of the last ones
     */
    'PUT /v1/lookups/{name}': {
      request: {
        path: {
          name: string;
        };
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
        };
        body: LookupRequestInput;
      };
      reply:
        | {
            id: string;
            kind:
              | 'ingest'
              | 'split'
              | 'refresh'
              | 'training'
              | 'trials'
              | 'evaluation'
              | 'retraining'
              | 'update'
              | 'import'
              | 'scoring'
              | 'lookup'
              | 'graph';
            /**
             * The name of the dataset or model that the job is about.
             */
            subject: string;
            state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
            progress: {
              fraction: number;
              message: string;
            };
            result: Lookup;
            error: Problem | null;
            createdAt: string;
            startedAt: string | null;
            finishedAt: string | null;
          }
        | Job;
    };
    /**
     * Get what a lookup publishes
     */
    'GET /v1/lookups/{name}': {
      request: {
        path: {
          name: string;
        };
      };
      reply: Lookup;
    };
    /**
     * Delete a lookup
     */
    'DELETE /v1/lookups/{name}': {
      request: {
        path: {
          name: string;
        };
      };
      reply: undefined;
    };
    /**
     * Get the rows that have a key
     */
    'GET /v1/lookups/{name}/{key}': {
      request: {
        path: {
          name: string;
          key: string;
        };
        query?: {
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: {
          [k: string]: unknown;
        }[];
        /**
         * Only where the key has more rows than `limit`.
         */
        next?: string;
      };
    };
    /**
     * List the lookups
     */
    'GET /v1/lookups': {
      request: {
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: Lookup[];
        next: string | null;
      };
    };
    /**
     * Analyse a dataset of edges, and save a row for each vertex as another
     */
    'POST /v1/graph-analyses': {
      request: {
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
        };
        body: GraphAnalysisRequestInput;
      };
      reply:
        | {
            id: string;
            kind:
              | 'ingest'
              | 'split'
              | 'refresh'
              | 'training'
              | 'trials'
              | 'evaluation'
              | 'retraining'
              | 'update'
              | 'import'
              | 'scoring'
              | 'lookup'
              | 'graph';
            /**
             * The name of the dataset or model that the job is about.
             */
            subject: string;
            state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
            progress: {
              fraction: number;
              message: string;
            };
            result: GraphAnalysisResult;
            error: Problem | null;
            createdAt: string;
            startedAt: string | null;
            finishedAt: string | null;
          }
        | Job;
    };
    /**
     * List the graph algorithms, with their params
     */
    'GET /v1/graph-algorithms': {
      request: {
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: StageReference[];
        next: string | null;
      };
    };
    /**
     * List jobs, newest first
     */
    'GET /v1/jobs': {
      request: {
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
          state?: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
          kind?:
            | 'ingest'
            | 'split'
            | 'refresh'
            | 'training'
            | 'trials'
            | 'evaluation'
            | 'retraining'
            | 'update'
            | 'import'
            | 'scoring'
            | 'lookup'
            | 'graph';
          subject?: string;
        };
      };
      reply: {
        items: Job[];
        next: string | null;
      };
    };
    /**
     * Get a job, or wait for it to end
     */
    'GET /v1/jobs/{id}': {
      request: {
        path: {
          id: string;
        };
        query?: {
          /**
           * Holds the reply until the job ends, for up to this many seconds.
           */
          wait?: number;
        };
      };
      reply: Job;
    };
    /**
     * Follow a job as server-sent events
     */
    'GET /v1/jobs/{id}/events': {
      request: {
        path: {
          id: string;
        };
      };
      reply: undefined;
    };
    /**
     * Cancel a job
     */
    'POST /v1/jobs/{id}/cancel': {
      request: {
        path: {
          id: string;
        };
      };
      reply: Job;
    };
    /**
     * Make an access key
     */
    'POST /v1/keys': {
      request: {
        body: {
          /**
           * Who or what uses the key.
           */
          name: string;
          scope: 'predict' | 'read' | 'write' | 'admin';
        };
      };
      reply: {
        id: string;
        name: string;
        scope: 'predict' | 'read' | 'write' | 'admin';
        createdAt: string;
        /**
         * Shown only here.
         */
        key: string;
      };
    };
    /**
     * List access keys
     */
    'GET /v1/keys': {
      request: {
        query?: {
          /**
           * The most items to return.
           */
          limit?: number;
          /**
           * The `next` of the page before.
           */
          cursor?: string;
        };
      };
      reply: {
        items: AccessKey[];
        next: string | null;
      };
    };
    /**
     * Revoke an access key
     */
    'DELETE /v1/keys/{id}': {
      request: {
        path: {
          id: string;
        };
      };
      reply: undefined;
    };
    /**
     * Whether the process answers
     */
    'GET /health/live': {
      request: {};
      reply: {
        status: 'ok';
      };
    };
    /**
     * Whether the database, queue and store answer
     */
    'GET /health/ready': {
      request: {};
      reply: {
        status: 'ok';
      };
    };
    /**
     * Metrics for Prometheus
     */
    'GET /metrics': {
      request: {};
      reply: undefined;
    };
  };
  schemas: {
    ALS: ALS;
    AccessKey: AccessKey;
    Alias: Alias;
    AliasMove: AliasMove;
    Binarizer: Binarizer;
    BinaryClassificationEvaluator: BinaryClassificationEvaluator;
    BisectingKMeans: BisectingKMeans;
    Bucketizer: Bucketizer;
    ChiSqSelector: ChiSqSelector;
    ClusteringEvaluator: ClusteringEvaluator;
    Comparison: Comparison3;
    ConnectedComponents: ConnectedComponents;
    CountVectorizer: CountVectorizer;
    Dataset: Dataset;
    DecisionTreeClassifier: DecisionTreeClassifier;
    DecisionTreeRegressor: DecisionTreeRegressor;
    Drift: Drift;
    DryRun: DryRun;
    ElementwiseProduct: ElementwiseProduct;
    EvaluationRequestInput: EvaluationRequestInput;
    EvaluationResult: EvaluationResult;
    Evaluator: Evaluator;
    EvaluatorInput: EvaluatorInput;
    FPGrowth: FPGrowth;
    FeatureHasher: FeatureHasher;
    GBTClassifier: GBTClassifier;
    GBTRegressor: GBTRegressor;
    GaussianMixture: GaussianMixture;
    GeneralizedLinearRegression: GeneralizedLinearRegression;
    GraphAlgorithmInput: GraphAlgorithmInput;
    GraphAnalysisRequestInput: GraphAnalysisRequestInput;
    GraphAnalysisResult: GraphAnalysisResult;
    HashingTF: HashingTF;
    IDF: IDF;
    ImportResult: ImportResult;
    Imputer: Imputer;
    IndexToString: IndexToString;
    Inference: Inference;
    InferenceError: InferenceError;
    Interaction: Interaction;
    IsolationForest: IsolationForest;
    IsotonicRegression: IsotonicRegression;
    Job: Job;
    KMeans: KMeans;
    LDA: LDA;
    LabelPropagation: LabelPropagation;
    LinearRegression: LinearRegression;
    LinearSVC: LinearSVC;
    LogisticRegression: LogisticRegression;
    Lookup: Lookup;
    LookupRequestInput: LookupRequestInput;
    MaxAbsScaler: MaxAbsScaler;
    Metrics: Metrics;
    MinMaxScaler: MinMaxScaler;
    Model: Model;
    ModelMetadata: ModelMetadata;
    ModelSummary: ModelSummary;
    MulticlassClassificationEvaluator: MulticlassClassificationEvaluator;
    MultilayerPerceptronClassifier: MultilayerPerceptronClassifier;
    NGram: NGram;
    NaiveBayes: NaiveBayes;
    Normalizer: Normalizer;
    OneHotEncoder: OneHotEncoder;
    OneVsRest: OneVsRest;
    PCA: PCA;
    PageRank: PageRank;
    PolynomialExpansion: PolynomialExpansion;
    Problem: Problem;
    Proposal: Proposal;
    ProposalRequestInput: ProposalRequestInput;
    QuantileDiscretizer: QuantileDiscretizer;
    RFormula: RFormula;
    RandomForestClassifier: RandomForestClassifier;
    RandomForestRegressor: RandomForestRegressor;
    RankingEvaluator: RankingEvaluator;
    RegexTokenizer: RegexTokenizer;
    RegressionEvaluator: RegressionEvaluator;
    RetrainRequestInput: RetrainRequestInput;
    RetrainingResult: RetrainingResult;
    RobustScaler: RobustScaler;
    SQLTransformer: SQLTransformer;
    SavedPipeline: SavedPipeline;
    Schedule: Schedule;
    ScheduleRequestInput: ScheduleRequestInput;
    ScoringRequestInput: ScoringRequestInput;
    ScoringResult: ScoringResult;
    ShortestPaths: ShortestPaths;
    Stage: Stage;
    StageInput: StageInput;
    StageReference: StageReference;
    StandardScaler: StandardScaler;
    StopWordsRemover: StopWordsRemover;
    StringIndexer: StringIndexer;
    StronglyConnectedComponents: StronglyConnectedComponents;
    TargetEncoder: TargetEncoder;
    Tokenizer: Tokenizer;
    TrainingRequestInput: TrainingRequestInput;
    TrainingResult: TrainingResult;
    TriangleCount: TriangleCount;
    UnivariateFeatureSelector: UnivariateFeatureSelector;
    UpdateRequestInput: UpdateRequestInput;
    UpdateResult: UpdateResult;
    VarianceThresholdSelector: VarianceThresholdSelector;
    VectorAssembler: VectorAssembler;
    VectorIndexer: VectorIndexer;
    VectorSizeHint: VectorSizeHint;
    VectorSlicer: VectorSlicer;
  };
}
export interface Problem {
  type: string;
  title: string;
  status: number;
  code:
    | 'unreadable-request'
    | 'unreadable-file'
    | 'unauthorized'
    | 'forbidden'
    | 'not-found'
    | 'unknown-id'
    | 'method-not-allowed'
    | 'conflict'
    | 'cancelled'
    | 'too-large'
    | 'unsupported-media-type'
    | 'invalid-request'
    | 'invalid-data'
    | 'invalid-model'
    | 'invalid-query'
    | 'too-costly'
    | 'source-not-allowed'
    | 'source-failed'
    | 'spark-failed'
    | 'rate-limited'
    | 'queue-full'
    | 'internal'
    | 'job-crashed'
    | 'spark-unavailable'
    | 'unavailable';
  /**
   * What went wrong, and what to change.
   */
  detail: string;
  errors?: {
    /**
     * An RFC 6901 pointer to the field, such as /pipeline/stages/2/type.
     */
    pointer: string;
    detail: string;
  }[];
}
export interface Job {
  id: string;
  kind:
    | 'ingest'
    | 'split'
    | 'refresh'
    | 'training'
    | 'trials'
    | 'evaluation'
    | 'retraining'
    | 'update'
    | 'import'
    | 'scoring'
    | 'lookup'
    | 'graph';
  /**
   * The name of the dataset or model that the job is about.
   */
  subject: string;
  state: 'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled';
  progress: {
    fraction: number;
    message: string;
  };
  result: {
    [k: string]: unknown;
  } | null;
  error: Problem | null;
  createdAt: string;
  startedAt: string | null;
  finishedAt: string | null;
}
export interface Dataset {
  name: string;
  version: number;
  rowCount: number;
  warnings: string[];
  columns: {
    name: string;
    type:
      | 'double'
      | 'long'
      | 'boolean'
      | 'string'
      | 'date'
      | 'timestamp'
      | 'vector'
      | 'array<double>'
      | 'array<long>'
      | 'array<boolean>'
      | 'array<string>'
      | 'array<date>'
      | 'array<timestamp>';
    /**
     * A vector's width.
     */
    size?: number;
    /**
     * Values that are neither null nor NaN. The other figures are of these.
     */
    count: number;
    missing: number;
    /**
     * Null for vectors and arrays.
     */
    distinct: number | null;
    /**
     * Numbers and times past 10000 are counted to about 1%.
     */
    distinctIsApproximate: boolean;
    mean: number | string | null;
    /**
     * Of a sample: divided by n − 1.
     */
    stddev: number | string | null;
    min: number | string | boolean | null;
    max: number | string | boolean | null;
    /**
     * For numbers and times. Bin i is from edge i up to, but not with, edge i + 1.
     */
    histogram?: {
      edges: (number | string)[];
      counts: number[];
    };
    /**
     * For text and booleans: the most frequent values, in order.
     */
    topValues?: {
      value: number | string | boolean;
      count: number;
    }[];
  }[];
  source: {
    type: 'upload' | 'url' | 'sql' | 'job';
    /**
     * The original files, which `from` reads again.
     */
    files?: string[];
    options?: {
      /**
       * The format of the file, inside any gzip or zip.
       */
      format?: 'csv' | 'tsv' | 'json' | 'jsonl' | 'parquet' | 'libsvm' | 'xlsx';
      /**
       * The text encoding, such as utf-8, utf-16le, cp949, shift_jis or windows-1252.
       */
      encoding?: string;
      /**
       * The text between values, such as ";" or "::".
       */
      delimiter?: string;
      /**
       * Whether the first row holds the column names. Without one they are _c0, _c1, …
       */
      header?: boolean;
      /**
       * How many lines, or rows of a sheet, come before the table.
       */
      skipRows?: number;
      /**
       * The decimal mark. The other of the two then separates thousands.
       */
      decimal?: '.' | ',';
      /**
       * How dates are written, in Spark's pattern letters, such as dd/MM/yyyy.
       */
      dateFormat?: string;
      /**
       * Values that mean "missing" in every column, such as ["?", "-999"].
       *
       * @maxItems 100
       */
      nullValues?: string[];
      /**
       * A workbook's sheet, by name or by position from 1.
       */
      sheet?: string | number;
      /**
       * Types for some columns, by name. A value that does not fit is an error.
       */
      types?: {
        [k: string]:
          | 'double'
          | 'long'
          | 'boolean'
          | 'string'
          | 'date'
          | 'timestamp'
          | 'vector'
          | 'array<double>'
          | 'array<long>'
          | 'array<boolean>'
          | 'array<string>'
          | 'array<date>'
          | 'array<timestamp>';
      };
    };
    /**
     * Without its user, password and query.
     */
    url?: string;
    sql?: string;
    jobId?: string;
    /**
     * The versions that the query or job read.
     */
    datasets?: string[];
    /**
     * The version whose rows come before these.
     */
    appendedTo?: string;
  };
  createdAt: string;
}
export interface TrainingRequestInput {
  /**
   * The name to register the new version under.
   */
  model: string;
  /**
   * `trips` is the newest version, and `trips@2` a fixed one.
   */
  dataset?: string;
  /**
   * In place of dataset, for the Spark backend: rows that the cluster reads itself.
   */
  source?: {
    /**
     * A file or a folder, within a prefix of PIPEFIT_SOURCES.
     */
    url: string;
    format: 'parquet' | 'orc' | 'csv' | 'json' | 'libsvm';
  };
  /**
   * The stages, or the name of a saved pipeline.
   */
  pipeline:
    | {
        /**
         * @minItems 1
         */
        stages: StageInput[];
      }
    | string;
  /**
   * By default, the one that suits the last predictor and its columns.
   */
  evaluator?:
    | BinaryClassificationEvaluator
    | ClusteringEvaluator
    | MulticlassClassificationEvaluator
    | RankingEvaluator
    | RegressionEvaluator;
  /**
   * A search for the params with the best metric.
   */
  tuning?: {
    type: string;
    /**
     * The values to try for each "stageId.param", or "stageId.classifier.param" within a OneVsRest. The last key varies fastest.
     */
    grid?: {
      /**
       * @minItems 1
       */
      [k: string]: unknown[];
    };
    [k: string]: unknown;
  };
  /**
   * Holds out test rows. With no split and no testDataset, all rows train.
   */
  split?: {
    /**
     * The shares of training and test rows. They need not sum to 1.
     *
     * @minItems 2
     * @maxItems 2
     */
    weights: number[];
    /**
     * The seed of Spark's randomSplit.
     */
    seed?: number | string;
  };
  /**
   * `trips` is the newest version, and `trips@2` a fixed one.
   */
  testDataset?: string;
  /**
   * When the alias `live` moves to the new version.
   */
  promote?: 'if-first' | 'if-better' | 'always' | 'never';
  /**
   * Where the fit runs.
   */
  backend?: 'local' | 'spark';
}
/**
 * Learns a vector for each user and each item from ratings, to score pairs and recommend.
 */
export interface ALS {
  type: 'ALS';
  id?: string;
  /**
   * The users' ids: whole numbers or text.
   */
  userCol?: string;
  /**
   * The items' ids: whole numbers or text.
   */
  itemCol?: string;
  /**
   * The ratings or, with implicitPrefs, the counts. An empty name makes each of them 1.
   */
  ratingCol?: string;
  /**
   * The column to add for the pair's score.
   */
  predictionCol?: string;
  /**
   * How many numbers describe each user and each item.
   */
  rank?: number;
  /**
   * How many rounds to run. Each solves for the items and then for the users.
   */
  maxIter?: number;
  /**
   * The penalty on a vector's squared length, for each rating that it has.
   */
  regParam?: number;
  /**
   * Whether ratings are signs of interest, such as plays, and a missing pair has none.
   */
  implicitPrefs?: boolean;
  /**
   * With implicitPrefs, a row weighs 1 + alpha × |rating|, and a missing pair 1.
   */
  alpha?: number;
  /**
   * Whether to keep every factor at 0 or above.
   */
  nonnegative?: boolean;
  /**
   * For a user or an item that the fit never saw: predict NaN, or drop the row.
   */
  coldStartStrategy?: 'nan' | 'drop';
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * How many groups of users a Spark cluster makes. Here it only changes the draws.
   */
  numUserBlocks?: number;
  /**
   * How many groups of items a Spark cluster makes. Here it only changes the draws.
   */
  numItemBlocks?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  blockSize?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  checkpointInterval?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  intermediateStorageLevel?: string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  finalStorageLevel?: string;
}
/**
 * Turns a number, or each value of a vector, into 1 above a threshold and 0 otherwise.
 */
export interface Binarizer {
  type: 'Binarizer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The columns to add, one for each of inputCols.
   *
   * @minItems 1
   */
  outputCols?: string[];
  /**
   * The largest value that becomes 0. Below 0, it makes sparse vectors dense.
   */
  threshold?: number;
  /**
   * In place of threshold, one for each of inputCols.
   */
  thresholds?: number[];
}
/**
 * Divides the rows in two with k-means, and then each part again, until there are k.
 */
export interface BisectingKMeans {
  type: 'BisectingKMeans';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The number of clusters. There are fewer if none is left that can be divided.
   */
  k?: number;
  /**
   * cosine compares only the directions of rows, and refuses a row of zeros.
   */
  distanceMeasure?: 'euclidean' | 'cosine';
  /**
   * The most k-means iterations for one division.
   */
  maxIter?: number;
  /**
   * The fewest rows that a cluster needs to be divided. Below 1, a share of all rows.
   */
  minDivisibleClusterSize?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
}
/**
 * Numbers the range that a value falls in, and marks the result as categories.
 */
export interface Bucketizer {
  type: 'Bucketizer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The columns to add, one for each of inputCols.
   *
   * @minItems 1
   */
  outputCols?: string[];
  /**
   * The bounds of the buckets of inputCol. The ends may be "-Infinity" and "Infinity".
   */
  splits?: (number | ('NaN' | 'Infinity' | '-Infinity'))[];
  /**
   * The splits for each of inputCols.
   */
  splitsArray?: (number | ('NaN' | 'Infinity' | '-Infinity'))[][];
  /**
   * For NaN: fail, drop the row, or give it one extra bucket. Null stays null, unless it is dropped.
   */
  handleInvalid?: 'error' | 'skip' | 'keep';
}
/**
 * Keeps the categorical features that a chi-squared test ties most clearly to the label.
 */
export interface ChiSqSelector {
  type: 'ChiSqSelector';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * How p-values choose: the best few, the best share, or all that meet a false positive, false discovery or family-wise error rate.
   */
  selectorType?: 'numTopFeatures' | 'percentile' | 'fpr' | 'fdr' | 'fwe';
  /**
   * For that selectorType, how many features to keep at most.
   */
  numTopFeatures?: number;
  /**
   * For that selectorType, the share of the features to keep, rounded down.
   */
  percentile?: number;
  /**
   * For that selectorType, the bound on the p-value of a kept feature.
   */
  fpr?: number;
  /**
   * For that selectorType, the expected share of kept features that may be noise.
   */
  fdr?: number;
  /**
   * For that selectorType, the chance allowed that any kept feature is noise.
   */
  fwe?: number;
}
/**
 * Learns a vocabulary, most frequent term first, and counts its terms in each list.
 */
export interface CountVectorizer {
  type: 'CountVectorizer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The most terms to keep.
   */
  vocabSize?: number;
  /**
   * Terms in fewer rows than this are left out. Below 1, it is a share of the rows.
   */
  minDF?: number;
  /**
   * Terms in more rows than this are left out. Below 1, it is a share of the rows.
   */
  maxDF?: number;
  /**
   * Smaller counts become 0. Below 1, it is a share of the row's tokens.
   */
  minTF?: number;
  /**
   * Whether to give 1 in place of each count.
   */
  binary?: boolean;
}
/**
 * Classifies with one tree of yes-or-no questions about the features.
 */
export interface DecisionTreeClassifier {
  type: 'DecisionTreeClassifier';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The column to add for the raw score of each class. An empty name leaves it out.
   */
  rawPredictionCol?: string;
  /**
   * The column to add for the probability of each class. An empty name leaves it out.
   */
  probabilityCol?: string;
  /**
   * One for each class. The class with the highest probability / threshold wins.
   *
   * @minItems 1
   */
  thresholds?: number[];
  /**
   * The most splits from the root to a leaf.
   */
  maxDepth?: number;
  /**
   * How many ranges a continuous feature is cut into. No feature may have more categories.
   */
  maxBins?: number;
  /**
   * The fewest rows that a split may leave on either side.
   */
  minInstancesPerNode?: number;
  /**
   * The least share of the total weight that a split may leave on either side.
   */
  minWeightFractionPerNode?: number;
  /**
   * The least that a split must lower impurity by.
   */
  minInfoGain?: number;
  /**
   * A column to add for the leaf that a row reaches in each tree, counted from the left.
   */
  leafCol?: string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxMemoryInMB?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  cacheNodeIds?: boolean;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  checkpointInterval?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * How the mix of classes in a node is measured.
   */
  impurity?: 'gini' | 'entropy';
}
/**
 * Predicts a number with one tree of yes-or-no questions about the features.
 */
export interface DecisionTreeRegressor {
  type: 'DecisionTreeRegressor';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The most splits from the root to a leaf.
   */
  maxDepth?: number;
  /**
   * How many ranges a continuous feature is cut into. No feature may have more categories.
   */
  maxBins?: number;
  /**
   * The fewest rows that a split may leave on either side.
   */
  minInstancesPerNode?: number;
  /**
   * The least share of the total weight that a split may leave on either side.
   */
  minWeightFractionPerNode?: number;
  /**
   * The least that a split must lower impurity by.
   */
  minInfoGain?: number;
  /**
   * A column to add for the leaf that a row reaches in each tree, counted from the left.
   */
  leafCol?: string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxMemoryInMB?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  cacheNodeIds?: boolean;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  checkpointInterval?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * How the spread of the labels in a node is measured.
   */
  impurity?: 'variance';
  /**
   * A column to add for the variance of the training labels in the row's leaf.
   */
  varianceCol?: string;
}
/**
 * Multiplies each feature by a weight of its own.
 */
export interface ElementwiseProduct {
  type: 'ElementwiseProduct';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * One weight for each feature.
   *
   * @minItems 1
   */
  scalingVec?: number[];
}
/**
 * Hashes numbers by their column, and categories by column and value, into one sparse vector.
 */
export interface FeatureHasher {
  type: 'FeatureHasher';
  id?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The size of the vector. Values that land on one position add up.
   */
  numFeatures?: number;
  /**
   * Numeric inputCols to hash as categories, as text and booleans always are.
   */
  categoricalCols?: string[];
}
/**
 * Finds the items that often share a basket, and suggests the ones that a basket lacks.
 */
export interface FPGrowth {
  type: 'FPGrowth';
  id?: string;
  /**
   * The baskets, each an array with no repeats.
   */
  itemsCol?: string;
  /**
   * The share of baskets that must contain a set of items for it to be frequent.
   */
  minSupport?: number;
  /**
   * The share of the baskets that a rule applies to in which it must hold.
   */
  minConfidence?: number;
  /**
   * The column to add for the suggested items, the most confident first.
   */
  predictionCol?: string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  numPartitions?: number;
}
/**
 * Models the rows as a mix of k normal distributions, and gives the chance of each.
 */
export interface GaussianMixture {
  type: 'GaussianMixture';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The column to add for each component's probability. An empty name leaves it out.
   */
  probabilityCol?: string;
  /**
   * The number of components. There are fewer only if fewer rows are distinct.
   */
  k?: number;
  /**
   * The most times that the components move.
   */
  maxIter?: number;
  /**
   * Stops once the log-likelihood of all rows changes by no more than this.
   */
  tol?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  aggregationDepth?: number;
}
/**
 * Tells two classes apart with a series of trees, each correcting those before it.
 */
export interface GBTClassifier {
  type: 'GBTClassifier';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The column to add for the raw score of each class. An empty name leaves it out.
   */
  rawPredictionCol?: string;
  /**
   * The column to add for the probability of each class. An empty name leaves it out.
   */
  probabilityCol?: string;
  /**
   * One for each class. The class with the highest probability / threshold wins.
   *
   * @minItems 1
   */
  thresholds?: number[];
  /**
   * The most splits from the root to a leaf.
   */
  maxDepth?: number;
  /**
   * How many ranges a continuous feature is cut into. No feature may have more categories.
   */
  maxBins?: number;
  /**
   * The fewest rows that a split may leave on either side.
   */
  minInstancesPerNode?: number;
  /**
   * The least share of the total weight that a split may leave on either side.
   */
  minWeightFractionPerNode?: number;
  /**
   * The least that a split must lower impurity by.
   */
  minInfoGain?: number;
  /**
   * A column to add for the leaf that a row reaches in each tree, counted from the left.
   */
  leafCol?: string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxMemoryInMB?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  cacheNodeIds?: boolean;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  checkpointInterval?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * The number of trees, unless validation stops sooner.
   */
  maxIter?: number;
  /**
   * The weight of each tree after the first.
   */
  stepSize?: number;
  /**
   * The share of the rows that each tree draws.
   */
  subsamplingRate?: number;
  /**
   * How many features each node draws to choose its split from: auto, all, sqrt, log2, onethird, a count such as "3" or a share such as "0.5". auto is all.
   */
  featureSubsetStrategy?: string;
  /**
   * How the spread of the labels in a node is measured.
   */
  impurity?: 'variance';
  /**
   * A boolean column. Its true rows are held out, to stop when more trees do not help.
   */
  validationIndicatorCol?: string;
  /**
   * Stops at a tree that lowers the held-out loss by less than this × max(loss, 0.01).
   */
  validationTol?: number;
  /**
   * The loss that the trees lower.
   */
  lossType?: 'logistic';
}
/**
 * Predicts a number with a series of trees, each correcting those before it.
 */
export interface GBTRegressor {
  type: 'GBTRegressor';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The most splits from the root to a leaf.
   */
  maxDepth?: number;
  /**
   * How many ranges a continuous feature is cut into. No feature may have more categories.
   */
  maxBins?: number;
  /**
   * The fewest rows that a split may leave on either side.
   */
  minInstancesPerNode?: number;
  /**
   * The least share of the total weight that a split may leave on either side.
   */
  minWeightFractionPerNode?: number;
  /**
   * The least that a split must lower impurity by.
   */
  minInfoGain?: number;
  /**
   * A column to add for the leaf that a row reaches in each tree, counted from the left.
   */
  leafCol?: string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxMemoryInMB?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  cacheNodeIds?: boolean;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  checkpointInterval?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * The number of trees, unless validation stops sooner.
   */
  maxIter?: number;
  /**
   * The weight of each tree after the first.
   */
  stepSize?: number;
  /**
   * The share of the rows that each tree draws.
   */
  subsamplingRate?: number;
  /**
   * How many features each node draws to choose its split from: auto, all, sqrt, log2, onethird, a count such as "3" or a share such as "0.5". auto is all.
   */
  featureSubsetStrategy?: string;
  /**
   * How the spread of the labels in a node is measured.
   */
  impurity?: 'variance';
  /**
   * A boolean column. Its true rows are held out, to stop when more trees do not help.
   */
  validationIndicatorCol?: string;
  /**
   * Stops at a tree that lowers the held-out loss by less than this × max(loss, 0.01).
   */
  validationTol?: number;
  /**
   * The error that the trees lower. Outliers sway the absolute one less.
   */
  lossType?: 'squared' | 'absolute';
}
/**
 * A linear model for counts, shares and skewed amounts, with a standard error for each term.
 */
export interface GeneralizedLinearRegression {
  type: 'GeneralizedLinearRegression';
  id?: string;
  /**
   * The kind of label: any number, a share, a count, an amount above 0, or with zeros.
   */
  family?: 'gaussian' | 'binomial' | 'poisson' | 'gamma' | 'tweedie';
  /**
   * The function of the mean that is linear, by default the first of gaussian: identity, log, inverse; binomial: logit, probit, cloglog; poisson: log, identity, sqrt; gamma: inverse, identity, log.
   */
  link?: 'identity' | 'log' | 'inverse' | 'logit' | 'probit' | 'cloglog' | 'sqrt';
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * For tweedie: the power of the mean that the variance grows with. 0, or at least 1.
   */
  variancePower?: number;
  /**
   * For tweedie: the power of the mean that is linear, 0 for log. By default 1 − variancePower.
   */
  linkPower?: number;
  /**
   * A column that is added to the linear predictor, such as the log of an exposure.
   */
  offsetCol?: string;
  /**
   * The column to add for the linear predictor.
   */
  linkPredictionCol?: string;
  /**
   * The strength of the L2 penalty.
   */
  regParam?: number;
  /**
   * Whether the model has a constant term.
   */
  fitIntercept?: boolean;
  /**
   * The most times that the rows are reweighted.
   */
  maxIter?: number;
  /**
   * The fit stops once no coefficient moves by this much.
   */
  tol?: number;
  /**
   * Iteratively reweighted least squares.
   */
  solver?: 'irls';
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  aggregationDepth?: number;
}
/**
 * Counts the terms of each list in a vector, at positions that their hashes give.
 */
export interface HashingTF {
  type: 'HashingTF';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The size of the vector. In a larger one, fewer terms share a position.
   */
  numFeatures?: number;
  /**
   * Whether to give 1 in place of each count.
   */
  binary?: boolean;
}
/**
 * Weights each term's count by ln((rows + 1) / (rows with the term + 1)).
 */
export interface IDF {
  type: 'IDF';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * A term in fewer rows gets the weight 0.
   */
  minDocFreq?: number;
}
/**
 * Fills the missing values of numeric columns with a statistic of the present ones.
 */
export interface Imputer {
  type: 'Imputer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The columns to add, one for each of inputCols.
   *
   * @minItems 1
   */
  outputCols?: string[];
  /**
   * The statistic to fill with. An integer column gets its whole part.
   */
  strategy?: 'mean' | 'median' | 'mode';
  /**
   * The value that stands for a missing one. Null always does.
   */
  missingValue?: number | ('NaN' | 'Infinity' | '-Infinity');
  /**
   * The rank error allowed in a quantile. Quantiles here are exact, which meets any.
   */
  relativeError?: number;
}
/**
 * Turns category indices back into their labels.
 */
export interface IndexToString {
  type: 'IndexToString';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The label of each index. By default, those of the indexer behind the column.
   */
  labels?: string[];
}
/**
 * Multiplies one value from each column, in every combination. Categories are one-hot coded first.
 */
export interface Interaction {
  type: 'Interaction';
  id?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The column to add.
   */
  outputCol?: string;
}
/**
 * Scores how strange a row is by how few random cuts set it apart, and flags the strangest.
 */
export interface IsolationForest {
  type: 'IsolationForest';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column to add that is 1 for an anomaly, and else 0. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The column to add for the score, from 0 to 1. An empty name leaves it out.
   */
  anomalyScoreCol?: string;
  /**
   * The number of trees.
   */
  numTrees?: number;
  /**
   * The most rows that each tree draws. Up to 1, a share of all rows.
   */
  maxSamples?: number;
  /**
   * The share of the training rows to flag. Without it, scores above 0.5 are flagged.
   */
  contamination?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
}
/**
 * Fits the closest curve of one feature that only rises, or only falls. It calibrates scores.
 */
export interface IsotonicRegression {
  type: 'IsotonicRegression';
  id?: string;
  /**
   * The feature: a number, or a vector of them.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The feature's position in a vector.
   */
  featureIndex?: number;
  /**
   * Whether the curve rises. If not, it falls.
   */
  isotonic?: boolean;
}
/**
 * Finds k centres, and puts each row with the nearest.
 */
export interface KMeans {
  type: 'KMeans';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The number of clusters. There are fewer only if fewer rows are distinct.
   */
  k?: number;
  /**
   * cosine compares only the directions of rows, and refuses a row of zeros.
   */
  distanceMeasure?: 'euclidean' | 'cosine';
  /**
   * Where the centres start: spread out over the rows, or at any k of them.
   */
  initMode?: 'k-means||' | 'random';
  /**
   * The rounds in which k-means|| draws candidates for the first centres.
   */
  initSteps?: number;
  /**
   * The most times that the centres move.
   */
  maxIter?: number;
  /**
   * Stops once no centre moves further than this.
   */
  tol?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  solver?: 'auto' | 'row' | 'block';
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxBlockSizeInMB?: number;
}
/**
 * Finds topics in term counts, and gives the share of each topic in a document.
 */
export interface LDA {
  type: 'LDA';
  id?: string;
  /**
   * The vector of each document's term counts.
   */
  featuresCol?: string;
  /**
   * The column to add for the document's share of each topic.
   */
  topicDistributionCol?: string;
  /**
   * The number of topics.
   */
  k?: number;
  /**
   * Variational Bayes on a batch at a time, or expectation maximisation on all rows.
   */
  optimizer?: 'online' | 'em';
  /**
   * How many batches, or rounds over all rows.
   */
  maxIter?: number;
  /**
   * The prior on each topic, or one for all. Larger values mix more topics into a document. By default 1 / k, and 1 + 50 / k for em.
   *
   * @minItems 1
   */
  docConcentration?: number[];
  /**
   * The prior on terms. Larger values spread a topic over more of them. By default 1 / k, and 1.1 for em.
   */
  topicConcentration?: number;
  /**
   * For online: the share of the rows in a batch.
   */
  subsamplingRate?: number;
  /**
   * For online: batch t has the weight (learningOffset + t) ^ -learningDecay.
   */
  learningOffset?: number;
  /**
   * For online: how fast the weight of a batch falls. From 0.5 to 1, the fit converges.
   */
  learningDecay?: number;
  /**
   * For online: whether to learn docConcentration too.
   */
  optimizeDocConcentration?: boolean;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  checkpointInterval?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  keepLastCheckpoint?: boolean;
}
/**
 * Predicts a number as a weighted sum of the features.
 */
export interface LinearRegression {
  type: 'LinearRegression';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The strength of the penalty.
   */
  regParam?: number;
  /**
   * Whether the model has a constant term.
   */
  fitIntercept?: boolean;
  /**
   * Whether the penalty treats features as if scaled to a standard deviation of 1. Either way, coefficients are reported in the features' own units.
   */
  standardization?: boolean;
  /**
   * The most steps that the optimiser takes.
   */
  maxIter?: number;
  /**
   * The optimiser stops once the gradient or the gain is this share of the objective.
   */
  tol?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  aggregationDepth?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxBlockSizeInMB?: number;
  /**
   * The share of the penalty that is L1. 0 is ridge regression, and 1 is the lasso.
   */
  elasticNetParam?: number;
  /**
   * The normal equations, which also give standard errors, or a pass over the rows for each step. auto takes the first for squared error with up to 4096 features.
   */
  solver?: 'auto' | 'normal' | 'l-bfgs';
  /**
   * How a residual counts. Under huber, an outlier counts by its size, not its square.
   */
  loss?: 'squaredError' | 'huber';
  /**
   * For the huber loss: how many times the fitted scale makes a residual an outlier.
   */
  epsilon?: number;
}
/**
 * Parts two classes with the plane that leaves the widest margin. It gives no probabilities.
 */
export interface LinearSVC {
  type: 'LinearSVC';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The column to add for the raw score of each class. An empty name leaves it out.
   */
  rawPredictionCol?: string;
  /**
   * The strength of the penalty.
   */
  regParam?: number;
  /**
   * Whether the model has a constant term.
   */
  fitIntercept?: boolean;
  /**
   * Whether the penalty treats features as if scaled to a standard deviation of 1. Either way, coefficients are reported in the features' own units.
   */
  standardization?: boolean;
  /**
   * The most steps that the optimiser takes.
   */
  maxIter?: number;
  /**
   * The optimiser stops once the gradient or the gain is this share of the objective.
   */
  tol?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  aggregationDepth?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxBlockSizeInMB?: number;
  /**
   * A row is of class 1 when its margin is above this.
   */
  threshold?: number;
}
/**
 * Predicts the probability of each class from a weighted sum of the features.
 */
export interface LogisticRegression {
  type: 'LogisticRegression';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The column to add for the raw score of each class. An empty name leaves it out.
   */
  rawPredictionCol?: string;
  /**
   * The column to add for the probability of each class. An empty name leaves it out.
   */
  probabilityCol?: string;
  /**
   * One for each class. The class with the highest probability / threshold wins.
   *
   * @minItems 1
   */
  thresholds?: number[];
  /**
   * The strength of the penalty.
   */
  regParam?: number;
  /**
   * Whether the model has a constant term.
   */
  fitIntercept?: boolean;
  /**
   * Whether the penalty treats features as if scaled to a standard deviation of 1. Either way, coefficients are reported in the features' own units.
   */
  standardization?: boolean;
  /**
   * The most steps that the optimiser takes.
   */
  maxIter?: number;
  /**
   * The optimiser stops once the gradient or the gain is this share of the objective.
   */
  tol?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  aggregationDepth?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxBlockSizeInMB?: number;
  /**
   * The share of the penalty that is L1. 0 is ridge regression, and 1 is the lasso.
   */
  elasticNetParam?: number;
  /**
   * One margin, or one for each class. With auto, up to two classes are binomial.
   */
  family?: 'auto' | 'binomial' | 'multinomial';
  /**
   * A binomial model predicts class 1 when its probability is above this.
   */
  threshold?: number;
  /**
   * The least that each feature's coefficient may be: a row for each class, or a single one if binomial.
   */
  lowerBoundsOnCoefficients?: (number | '-Infinity')[][];
  /**
   * The most that each feature's coefficient may be: a row for each class, or a single one if binomial.
   */
  upperBoundsOnCoefficients?: (number | 'Infinity')[][];
  /**
   * The least that the intercept may be: a value for each class, or a single one if binomial.
   */
  lowerBoundsOnIntercepts?: (number | '-Infinity')[];
  /**
   * The most that the intercept may be: a value for each class, or a single one if binomial.
   */
  upperBoundsOnIntercepts?: (number | 'Infinity')[];
}
/**
 * Divides each feature by its largest training magnitude. Sparse vectors stay sparse.
 */
export interface MaxAbsScaler {
  type: 'MaxAbsScaler';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
}
/**
 * Rescales each feature so that its training range becomes [min, max].
 */
export interface MinMaxScaler {
  type: 'MinMaxScaler';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * What the smallest training value becomes.
   */
  min?: number;
  /**
   * What the largest training value becomes.
   */
  max?: number;
}
/**
 * A neural network of sigmoid layers under a softmax. It needs features of like scale.
 */
export interface MultilayerPerceptronClassifier {
  type: 'MultilayerPerceptronClassifier';
  id?: string;
  /**
   * The size of each layer: the number of features, any hidden layers, and of classes.
   *
   * @minItems 2
   * @maxItems 100
   */
  layers?: number[];
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The column to add for the raw score of each class. An empty name leaves it out.
   */
  rawPredictionCol?: string;
  /**
   * The column to add for the probability of each class. An empty name leaves it out.
   */
  probabilityCol?: string;
  /**
   * One for each class. The class with the highest probability / threshold wins.
   *
   * @minItems 1
   */
  thresholds?: number[];
  /**
   * L-BFGS, or plain gradient descent. Each step of either reads all the rows.
   */
  solver?: 'l-bfgs' | 'gd';
  /**
   * The most steps that the optimiser takes.
   */
  maxIter?: number;
  /**
   * l-bfgs stops once the gradient or the gain is this share of the objective, and gd once a step is this share of the weights.
   */
  tol?: number;
  /**
   * What gd multiplies the gradient by.
   */
  stepSize?: number;
  /**
   * The loss is the mean over blocks of this many rows, so a short last one counts fully.
   */
  blockSize?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * The weights to start from, in place of random ones, laid out as a model's are.
   */
  initialWeights?: number[];
}
/**
 * Weighs each feature as separate evidence for each class. It fits in one pass, and suits text.
 */
export interface NaiveBayes {
  type: 'NaiveBayes';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The column to add for the raw score of each class. An empty name leaves it out.
   */
  rawPredictionCol?: string;
  /**
   * The column to add for the probability of each class. An empty name leaves it out.
   */
  probabilityCol?: string;
  /**
   * One for each class. The class with the highest probability / threshold wins.
   *
   * @minItems 1
   */
  thresholds?: number[];
  /**
   * What the features are: counts (multinomial, or complement for classes of unequal size), 0 or 1 (bernoulli), or measurements (gaussian).
   */
  modelType?: 'multinomial' | 'complement' | 'bernoulli' | 'gaussian';
  /**
   * Added to each count, so that nothing unseen is impossible. Gaussian has no counts.
   */
  smoothing?: number;
}
/**
 * Lists each run of n tokens, joined by spaces. A shorter list has none.
 */
export interface NGram {
  type: 'NGram';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * How many tokens make a run.
   */
  n?: number;
}
/**
 * Divides each vector by its own norm. A vector of zeros stays as it is.
 */
export interface Normalizer {
  type: 'Normalizer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * Which norm: 1 sums magnitudes, 2 is the length, and "Infinity" is the largest.
   */
  p?: number | 'Infinity';
}
/**
 * Turns a category index into a sparse vector with a 1 at that position.
 */
export interface OneHotEncoder {
  type: 'OneHotEncoder';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The columns to add, one for each of inputCols.
   *
   * @minItems 1
   */
  outputCols?: string[];
  /**
   * Whether the last category has no position, and so becomes all zeros.
   */
  dropLast?: boolean;
  /**
   * For an index out of range: fail, or put it in one extra, last category.
   */
  handleInvalid?: 'error' | 'keep';
}
/**
 * Fits a classifier for each class against all the others, and picks the highest score.
 */
export interface OneVsRest {
  type: 'OneVsRest';
  id?: string;
  /**
   * The classifier to fit for each class, as {type, …params}. Its columns are those of this stage.
   */
  classifier?:
    | {
        type: 'DecisionTreeClassifier';
        /**
         * The most splits from the root to a leaf.
         */
        maxDepth?: number;
        /**
         * How many ranges a continuous feature is cut into. No feature may have more categories.
         */
        maxBins?: number;
        /**
         * The fewest rows that a split may leave on either side.
         */
        minInstancesPerNode?: number;
        /**
         * The least share of the total weight that a split may leave on either side.
         */
        minWeightFractionPerNode?: number;
        /**
         * The least that a split must lower impurity by.
         */
        minInfoGain?: number;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        maxMemoryInMB?: number;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        cacheNodeIds?: boolean;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        checkpointInterval?: number;
        /**
         * The seed for random draws.
         */
        seed?: number | string;
        /**
         * How the mix of classes in a node is measured.
         */
        impurity?: 'gini' | 'entropy';
      }
    | {
        type: 'GBTClassifier';
        /**
         * The most splits from the root to a leaf.
         */
        maxDepth?: number;
        /**
         * How many ranges a continuous feature is cut into. No feature may have more categories.
         */
        maxBins?: number;
        /**
         * The fewest rows that a split may leave on either side.
         */
        minInstancesPerNode?: number;
        /**
         * The least share of the total weight that a split may leave on either side.
         */
        minWeightFractionPerNode?: number;
        /**
         * The least that a split must lower impurity by.
         */
        minInfoGain?: number;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        maxMemoryInMB?: number;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        cacheNodeIds?: boolean;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        checkpointInterval?: number;
        /**
         * The seed for random draws.
         */
        seed?: number | string;
        /**
         * The number of trees, unless validation stops sooner.
         */
        maxIter?: number;
        /**
         * The weight of each tree after the first.
         */
        stepSize?: number;
        /**
         * The share of the rows that each tree draws.
         */
        subsamplingRate?: number;
        /**
         * How many features each node draws to choose its split from: auto, all, sqrt, log2, onethird, a count such as "3" or a share such as "0.5". auto is all.
         */
        featureSubsetStrategy?: string;
        /**
         * How the spread of the labels in a node is measured.
         */
        impurity?: 'variance';
        /**
         * A boolean column. Its true rows are held out, to stop when more trees do not help.
         */
        validationIndicatorCol?: string;
        /**
         * Stops at a tree that lowers the held-out loss by less than this × max(loss, 0.01).
         */
        validationTol?: number;
        /**
         * The loss that the trees lower.
         */
        lossType?: 'logistic';
      }
    | {
        type: 'LinearSVC';
        /**
         * The strength of the penalty.
         */
        regParam?: number;
        /**
         * Whether the model has a constant term.
         */
        fitIntercept?: boolean;
        /**
         * Whether the penalty treats features as if scaled to a standard deviation of 1. Either way, coefficients are reported in the features' own units.
         */
        standardization?: boolean;
        /**
         * The most steps that the optimiser takes.
         */
        maxIter?: number;
        /**
         * The optimiser stops once the gradient or the gain is this share of the objective.
         */
        tol?: number;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        aggregationDepth?: number;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        maxBlockSizeInMB?: number;
      }
    | {
        type: 'LogisticRegression';
        /**
         * The strength of the penalty.
         */
        regParam?: number;
        /**
         * Whether the model has a constant term.
         */
        fitIntercept?: boolean;
        /**
         * Whether the penalty treats features as if scaled to a standard deviation of 1. Either way, coefficients are reported in the features' own units.
         */
        standardization?: boolean;
        /**
         * The most steps that the optimiser takes.
         */
        maxIter?: number;
        /**
         * The optimiser stops once the gradient or the gain is this share of the objective.
         */
        tol?: number;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        aggregationDepth?: number;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        maxBlockSizeInMB?: number;
        /**
         * The share of the penalty that is L1. 0 is ridge regression, and 1 is the lasso.
         */
        elasticNetParam?: number;
        /**
         * One margin, or one for each class. With auto, up to two classes are binomial.
         */
        family?: 'auto' | 'binomial' | 'multinomial';
        /**
         * The least that each feature's coefficient may be: a row for each class, or a single one if binomial.
         */
        lowerBoundsOnCoefficients?: (number | '-Infinity')[][];
        /**
         * The most that each feature's coefficient may be: a row for each class, or a single one if binomial.
         */
        upperBoundsOnCoefficients?: (number | 'Infinity')[][];
        /**
         * The least that the intercept may be: a value for each class, or a single one if binomial.
         */
        lowerBoundsOnIntercepts?: (number | '-Infinity')[];
        /**
         * The most that the intercept may be: a value for each class, or a single one if binomial.
         */
        upperBoundsOnIntercepts?: (number | 'Infinity')[];
      }
    | {
        type: 'MultilayerPerceptronClassifier';
        /**
         * The size of each layer: the number of features, any hidden layers, and of classes.
         *
         * @minItems 2
         * @maxItems 100
         */
        layers: number[];
        /**
         * L-BFGS, or plain gradient descent. Each step of either reads all the rows.
         */
        solver?: 'l-bfgs' | 'gd';
        /**
         * The most steps that the optimiser takes.
         */
        maxIter?: number;
        /**
         * l-bfgs stops once the gradient or the gain is this share of the objective, and gd once a step is this share of the weights.
         */
        tol?: number;
        /**
         * What gd multiplies the gradient by.
         */
        stepSize?: number;
        /**
         * The loss is the mean over blocks of this many rows, so a short last one counts fully.
         */
        blockSize?: number;
        /**
         * The seed for random draws.
         */
        seed?: number | string;
        /**
         * The weights to start from, in place of random ones, laid out as a model's are.
         */
        initialWeights?: number[];
      }
    | {
        type: 'NaiveBayes';
        /**
         * What the features are: counts (multinomial, or complement for classes of unequal size), 0 or 1 (bernoulli), or measurements (gaussian).
         */
        modelType?: 'multinomial' | 'complement' | 'bernoulli' | 'gaussian';
        /**
         * Added to each count, so that nothing unseen is impossible. Gaussian has no counts.
         */
        smoothing?: number;
      }
    | {
        type: 'RandomForestClassifier';
        /**
         * The most splits from the root to a leaf.
         */
        maxDepth?: number;
        /**
         * How many ranges a continuous feature is cut into. No feature may have more categories.
         */
        maxBins?: number;
        /**
         * The fewest rows that a split may leave on either side.
         */
        minInstancesPerNode?: number;
        /**
         * The least share of the total weight that a split may leave on either side.
         */
        minWeightFractionPerNode?: number;
        /**
         * The least that a split must lower impurity by.
         */
        minInfoGain?: number;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        maxMemoryInMB?: number;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        cacheNodeIds?: boolean;
        /**
         * Steers a Spark cluster. It is accepted, and has no effect here.
         */
        checkpointInterval?: number;
        /**
         * The seed for random draws.
         */
        seed?: number | string;
        /**
         * The number of trees.
         */
        numTrees?: number;
        /**
         * Whether a tree may draw a row more than once.
         */
        bootstrap?: boolean;
        /**
         * The share of the rows that each tree draws.
         */
        subsamplingRate?: number;
        /**
         * How many features each node draws to choose its split from: auto, all, sqrt, log2, onethird, a count such as "3" or a share such as "0.5". auto is all for one tree, else sqrt to classify and onethird to regress.
         */
        featureSubsetStrategy?: string;
        /**
         * How the mix of classes in a node is measured.
         */
        impurity?: 'gini' | 'entropy';
      };
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The column to add for the raw score of each class. An empty name leaves it out.
   */
  rawPredictionCol?: string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  parallelism?: number;
}
/**
 * Projects vectors onto the k directions in which the training rows vary most.
 */
export interface PCA {
  type: 'PCA';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * How many principal components to keep.
   */
  k?: number;
}
/**
 * Makes every product of the features up to a degree: (x, y) gives (x, x², y, xy, y²).
 */
export interface PolynomialExpansion {
  type: 'PolynomialExpansion';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The most factors in a product.
   */
  degree?: number;
}
/**
 * Cuts a numeric column into buckets that hold about as many training rows each.
 */
export interface QuantileDiscretizer {
  type: 'QuantileDiscretizer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The columns to add, one for each of inputCols.
   *
   * @minItems 1
   */
  outputCols?: string[];
  /**
   * How many buckets to aim for. Repeated values can leave fewer.
   */
  numBuckets?: number;
  /**
   * In place of numBuckets, one for each of inputCols.
   */
  numBucketsArray?: number[];
  /**
   * For NaN: fail, drop the row, or give it one extra bucket. Null stays null, unless it is dropped.
   */
  handleInvalid?: 'error' | 'skip' | 'keep';
  /**
   * The rank error allowed in a quantile. Quantiles here are exact, which meets any.
   */
  relativeError?: number;
}
/**
 * Classifies by the votes of many trees, each grown on random rows and features.
 */
export interface RandomForestClassifier {
  type: 'RandomForestClassifier';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The column to add for the raw score of each class. An empty name leaves it out.
   */
  rawPredictionCol?: string;
  /**
   * The column to add for the probability of each class. An empty name leaves it out.
   */
  probabilityCol?: string;
  /**
   * One for each class. The class with the highest probability / threshold wins.
   *
   * @minItems 1
   */
  thresholds?: number[];
  /**
   * The most splits from the root to a leaf.
   */
  maxDepth?: number;
  /**
   * How many ranges a continuous feature is cut into. No feature may have more categories.
   */
  maxBins?: number;
  /**
   * The fewest rows that a split may leave on either side.
   */
  minInstancesPerNode?: number;
  /**
   * The least share of the total weight that a split may leave on either side.
   */
  minWeightFractionPerNode?: number;
  /**
   * The least that a split must lower impurity by.
   */
  minInfoGain?: number;
  /**
   * A column to add for the leaf that a row reaches in each tree, counted from the left.
   */
  leafCol?: string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxMemoryInMB?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  cacheNodeIds?: boolean;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  checkpointInterval?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * The number of trees.
   */
  numTrees?: number;
  /**
   * Whether a tree may draw a row more than once.
   */
  bootstrap?: boolean;
  /**
   * The share of the rows that each tree draws.
   */
  subsamplingRate?: number;
  /**
   * How many features each node draws to choose its split from: auto, all, sqrt, log2, onethird, a count such as "3" or a share such as "0.5". auto is all for one tree, else sqrt to classify and onethird to regress.
   */
  featureSubsetStrategy?: string;
  /**
   * How the mix of classes in a node is measured.
   */
  impurity?: 'gini' | 'entropy';
}
/**
 * Predicts a number as the mean of many trees, each grown on random rows and features.
 */
export interface RandomForestRegressor {
  type: 'RandomForestRegressor';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The column to add for the prediction. An empty name leaves it out.
   */
  predictionCol?: string;
  /**
   * The most splits from the root to a leaf.
   */
  maxDepth?: number;
  /**
   * How many ranges a continuous feature is cut into. No feature may have more categories.
   */
  maxBins?: number;
  /**
   * The fewest rows that a split may leave on either side.
   */
  minInstancesPerNode?: number;
  /**
   * The least share of the total weight that a split may leave on either side.
   */
  minWeightFractionPerNode?: number;
  /**
   * The least that a split must lower impurity by.
   */
  minInfoGain?: number;
  /**
   * A column to add for the leaf that a row reaches in each tree, counted from the left.
   */
  leafCol?: string;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxMemoryInMB?: number;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  cacheNodeIds?: boolean;
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  checkpointInterval?: number;
  /**
   * The seed for random draws.
   */
  seed?: number | string;
  /**
   * The number of trees.
   */
  numTrees?: number;
  /**
   * Whether a tree may draw a row more than once.
   */
  bootstrap?: boolean;
  /**
   * The share of the rows that each tree draws.
   */
  subsamplingRate?: number;
  /**
   * How many features each node draws to choose its split from: auto, all, sqrt, log2, onethird, a count such as "3" or a share such as "0.5". auto is all for one tree, else sqrt to classify and onethird to regress.
   */
  featureSubsetStrategy?: string;
  /**
   * How the spread of the labels in a node is measured.
   */
  impurity?: 'variance';
}
/**
 * Cuts text into tokens with a regular expression.
 */
export interface RegexTokenizer {
  type: 'RegexTokenizer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * A Java regular expression, without backreferences or lookaround.
   */
  pattern?: string;
  /**
   * Whether the pattern matches what lies between tokens, and not the tokens.
   */
  gaps?: boolean;
  /**
   * Shorter tokens are left out.
   */
  minTokenLength?: number;
  /**
   * Whether to put the text in lower case first.
   */
  toLowercase?: boolean;
}
/**
 * Builds the features and the label from an R model formula, one-hot coding any text.
 */
export interface RFormula {
  type: 'RFormula';
  id?: string;
  /**
   * As in `y ~ a + b`. `+` adds a term, `-` removes one, `:` multiplies, `a*b` is `a + b + a:b`, `^` crosses to a degree, `.` is all other columns, and `- 1` means no intercept. Backticks quote a name.
   */
  formula?: string;
  /**
   * The column to add for the features.
   */
  featuresCol?: string;
  /**
   * The column to add for the label, as a number.
   */
  labelCol?: string;
  /**
   * Whether to number a numeric or boolean label by frequency, as a text label always is.
   */
  forceIndexLabel?: boolean;
  /**
   * The order of a text feature's categories, of which the last has no position.
   */
  stringIndexerOrderType?: 'frequencyDesc' | 'frequencyAsc' | 'alphabetDesc' | 'alphabetAsc';
  /**
   * For a null or unseen value: fail, drop the row, or keep it as an extra category or NaN.
   */
  handleInvalid?: 'error' | 'skip' | 'keep';
}
/**
 * Rescales each feature by the range between two quantiles, which outliers hardly move.
 */
export interface RobustScaler {
  type: 'RobustScaler';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The quantile at which the range starts.
   */
  lower?: number;
  /**
   * The quantile at which the range ends.
   */
  upper?: number;
  /**
   * Whether to subtract the median, which makes sparse vectors dense.
   */
  withCentering?: boolean;
  /**
   * Whether to divide by the range. A feature whose range is 0 becomes 0.
   */
  withScaling?: boolean;
  /**
   * The rank error allowed in a quantile. Quantiles here are exact, which meets any.
   */
  relativeError?: number;
}
/**
 * Computes, renames and drops columns and filters rows, with a SELECT in Spark's SQL.
 */
export interface SQLTransformer {
  type: 'SQLTransformer';
  id?: string;
  /**
   * SELECT … FROM __THIS__, with a WHERE if wanted. It works on one row at a time.
   */
  statement?: string;
}
/**
 * Rescales each feature to a standard deviation of 1 and, on request, a mean of 0.
 */
export interface StandardScaler {
  type: 'StandardScaler';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * Whether to subtract the mean, which makes sparse vectors dense.
   */
  withMean?: boolean;
  /**
   * Whether to divide by the sample standard deviation. A constant feature becomes 0.
   */
  withStd?: boolean;
}
/**
 * Leaves the listed words out of each list of tokens.
 */
export interface StopWordsRemover {
  type: 'StopWordsRemover';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The columns to add, one for each of inputCols.
   *
   * @minItems 1
   */
  outputCols?: string[];
  /**
   * The words to leave out. By default, common English ones.
   */
  stopWords?: string[];
  /**
   * Whether a token must match in case too.
   */
  caseSensitive?: boolean;
  /**
   * Whose rules of case apply. Only `tr`, `az` and `lt` have their own.
   */
  locale?: string;
}
/**
 * Numbers the distinct values of a column from 0, and marks the result as categories.
 */
export interface StringIndexer {
  type: 'StringIndexer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The columns to add, one for each of inputCols.
   *
   * @minItems 1
   */
  outputCols?: string[];
  /**
   * Which value gets index 0. Equally frequent values go in alphabetical order.
   */
  stringOrderType?: 'frequencyDesc' | 'frequencyAsc' | 'alphabetDesc' | 'alphabetAsc';
  /**
   * For a null or unseen value: fail, drop the row, or give it one extra index.
   */
  handleInvalid?: 'error' | 'skip' | 'keep';
}
/**
 * Replaces a category index with the mean label of its training rows. Null is a category.
 */
export interface TargetEncoder {
  type: 'TargetEncoder';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The columns to add, one for each of inputCols.
   *
   * @minItems 1
   */
  outputCols?: string[];
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * Whether the label is 0 or 1, or any number.
   */
  targetType?: 'binary' | 'continuous';
  /**
   * How many rows' worth of the overall mean to blend into each category's own.
   */
  smoothing?: number;
  /**
   * For a category that the fit never saw: fail, or give it the overall mean.
   */
  handleInvalid?: 'error' | 'keep';
}
/**
 * Puts text in lower case and cuts it at each space. Two in a row leave an empty token.
 */
export interface Tokenizer {
  type: 'Tokenizer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
}
/**
 * Keeps the features that a statistical test ties most clearly to the label.
 */
export interface UnivariateFeatureSelector {
  type: 'UnivariateFeatureSelector';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * Categorical features get a chi-squared test, and others an F test.
   */
  featureType?: 'categorical' | 'continuous';
  /**
   * Whether the label is a class or a quantity.
   */
  labelType?: 'categorical' | 'continuous';
  /**
   * How p-values choose: the best few, the best share, or all that meet a false positive, false discovery or family-wise error rate.
   */
  selectionMode?: 'numTopFeatures' | 'percentile' | 'fpr' | 'fdr' | 'fwe';
  /**
   * The mode's count, share or rate. Without it, they are 50, 0.1 and 0.05.
   */
  selectionThreshold?: number;
}
/**
 * Drops the features that hardly vary. By default, those are the constant ones.
 */
export interface VarianceThresholdSelector {
  type: 'VarianceThresholdSelector';
  id?: string;
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * A feature is kept if its sample variance is above this. One with a NaN never is.
   */
  varianceThreshold?: number;
}
/**
 * Joins numeric, boolean and vector columns, in order, into one vector.
 */
export interface VectorAssembler {
  type: 'VectorAssembler';
  id?: string;
  /**
   * The columns to read.
   *
   * @minItems 1
   */
  inputCols?: string[];
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * For a null, or NaN in a scalar column: fail, drop the row, or put NaN there.
   */
  handleInvalid?: 'error' | 'skip' | 'keep';
}
/**
 * Finds a vector's features that have few distinct values, and numbers those as categories.
 */
export interface VectorIndexer {
  type: 'VectorIndexer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * A feature with more distinct values than this is continuous, and stays as it is.
   */
  maxCategories?: number;
  /**
   * For an unseen category: fail, drop the row, or give it one extra index.
   */
  handleInvalid?: 'error' | 'skip' | 'keep';
}
/**
 * States the size of a vector column, and checks each row against it. It adds no column.
 */
export interface VectorSizeHint {
  type: 'VectorSizeHint';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * How many values each vector has.
   */
  size?: number;
  /**
   * For a null or a vector of another size: fail, drop the row, or let a null pass.
   */
  handleInvalid?: 'error' | 'skip' | 'optimistic';
}
/**
 * Takes some features of a vector, by position or by name, in the order given.
 */
export interface VectorSlicer {
  type: 'VectorSlicer';
  id?: string;
  /**
   * The column to read.
   */
  inputCol?: string;
  /**
   * The column to add.
   */
  outputCol?: string;
  /**
   * The positions to take, counting from 0.
   */
  indices?: number[];
  /**
   * The features to take after those, by the names that a VectorAssembler gave them.
   */
  names?: string[];
}
/**
 * Measures how well scores rank the rows of class 1 above those of class 0.
 */
export interface BinaryClassificationEvaluator {
  type: 'BinaryClassificationEvaluator';
  /**
   * The metric that tuning and promotion compare.
   */
  metricName?: 'areaUnderROC' | 'areaUnderPR';
  /**
   * The score of class 1: a number, or the second value of a vector.
   */
  rawPredictionCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * About how many points the curves are thinned to. 0 keeps every distinct score.
   */
  numBins?: number;
}
/**
 * Measures how much nearer rows are to their own cluster than to the next, from −1 to 1.
 */
export interface ClusteringEvaluator {
  type: 'ClusteringEvaluator';
  /**
   * The metric that tuning and promotion compare.
   */
  metricName?: 'silhouette';
  /**
   * The vector of features.
   */
  featuresCol?: string;
  /**
   * Each row's cluster.
   */
  predictionCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * How far apart two rows are.
   */
  distanceMeasure?: 'squaredEuclidean' | 'cosine';
}
/**
 * Measures how often predicted classes are the true ones, for two classes or more.
 */
export interface MulticlassClassificationEvaluator {
  type: 'MulticlassClassificationEvaluator';
  /**
   * The metric that tuning and promotion compare.
   */
  metricName?:
    | 'f1'
    | 'accuracy'
    | 'weightedPrecision'
    | 'weightedRecall'
    | 'weightedTruePositiveRate'
    | 'weightedFMeasure'
    | 'truePositiveRateByLabel'
    | 'precisionByLabel'
    | 'recallByLabel'
    | 'fMeasureByLabel'
    | 'weightedFalsePositiveRate'
    | 'falsePositiveRateByLabel'
    | 'logLoss'
    | 'hammingLoss';
  /**
   * The predicted answers.
   */
  predictionCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * The probability of each class. Only logLoss needs it.
   */
  probabilityCol?: string;
  /**
   * The class that the ByLabel metrics are about.
   */
  metricLabel?: number;
  /**
   * How many times as much recall counts as precision in the FMeasure metrics.
   */
  beta?: number;
  /**
   * logLoss keeps each probability at least this far from 0 and from 1.
   */
  eps?: number;
}
/**
 * Measures how early the relevant ids come in ranked lists, such as a recommender's.
 */
export interface RankingEvaluator {
  type: 'RankingEvaluator';
  /**
   * The metric that tuning and promotion compare.
   */
  metricName?:
    'meanAveragePrecision' | 'meanAveragePrecisionAtK' | 'precisionAtK' | 'ndcgAtK' | 'recallAtK';
  /**
   * How many places the AtK metrics read, and the length of a recommender's lists.
   */
  k?: number;
  /**
   * Arrays of ids, best first. A recommender needs none, as it makes its own lists.
   */
  predictionCol?: string;
  /**
   * Arrays of the relevant ids. For a recommender, a number that is above 0 in the relevant rows: its rating, if there is no column "label".
   */
  labelCol?: string;
}
/**
 * Measures how close predicted numbers come to the true ones.
 */
export interface RegressionEvaluator {
  type: 'RegressionEvaluator';
  /**
   * The metric that tuning and promotion compare. var is the explained variance.
   */
  metricName?: 'rmse' | 'mse' | 'r2' | 'mae' | 'var';
  /**
   * The predicted answers.
   */
  predictionCol?: string;
  /**
   * The column with the true answers.
   */
  labelCol?: string;
  /**
   * A column of non-negative row weights. Without it, each row counts once.
   */
  weightCol?: string;
  /**
   * Whether r2 takes 0 as its baseline in place of the mean label.
   */
  throughOrigin?: boolean;
}
export interface TrainingResult {
  /**
   * The fixed reference, such as titanic@1.
   */
  model: string;
  live: boolean;
  /**
   * Why the version is live, or why it is not.
   */
  promotion: string;
  comparison?: Comparison;
  metrics: {
    train?: Metrics;
    test?: Metrics;
  };
  /**
   * Reasons to doubt the model, if any.
   */
  warnings?: string[];
  timings: {
    loadMs: number;
    fitMs: number;
    evaluateMs: number;
    saveMs: number;
  };
}
/**
 * Under `if-better`, where a version was live.
 */
export interface Comparison {
  /**
   * The version that was live, such as titanic@1.
   */
  against: string;
  /**
   * Only `better` moves `live`.
   */
  verdict: 'better' | 'not-better' | 'too-few-rows' | 'new-inputs' | 'not-comparable';
  metricName?: string;
  isLargerBetter?: boolean;
  /**
   * The held-out rows that neither was trained on.
   */
  rowCount?: number;
  /**
   * The new version's figure on those rows.
   */
  candidate?: number | ('Infinity' | '-Infinity') | null;
  /**
   * The live version's figure on the same rows.
   */
  live?: number | ('Infinity' | '-Infinity') | null;
}
/**
 * Each metric of the evaluator's family, under Spark's name.
 */
export interface Metrics {
  [k: string]: number | 'Infinity' | '-Infinity' | null;
}
export interface DryRun {
  stages: {
    id: string;
    type: string;
    /**
     * All the columns after this stage.
     */
    columns: {
      name: string;
      type:
        | 'double'
        | 'long'
        | 'boolean'
        | 'string'
        | 'date'
        | 'timestamp'
        | 'vector'
        | 'array<double>'
        | 'array<long>'
        | 'array<boolean>'
        | 'array<string>'
        | 'array<date>'
        | 'array<timestamp>';
      /**
       * A vector's width.
       */
      size?: number;
    }[];
  }[];
  /**
   * The given or default one, with all its params.
   */
  evaluator: Evaluator | null;
  /**
   * Each setting of the grid, and why it cannot be tried. `stages` are of the first that can.
   */
  trials?: {
    params: {
      [k: string]: unknown;
    };
    error?: string;
  }[];
}
export interface Evaluator {
  type: string;
  [k: string]: unknown;
}
export interface EvaluationRequestInput {
  /**
   * `churn` is the version under the alias `live`. `churn@3` and `churn@staging` are others.
   */
  model: string;
  /**
   * `trips` is the newest version, and `trips@2` a fixed one.
   */
  dataset: string;
  /**
   * By default, the one that measured the model's training.
   */
  evaluator?:
    | BinaryClassificationEvaluator
    | ClusteringEvaluator
    | MulticlassClassificationEvaluator
    | RankingEvaluator
    | RegressionEvaluator;
}
export interface EvaluationResult {
  /**
   * The fixed reference, such as titanic@1.
   */
  model: string;
  dataset: string;
  evaluator: Evaluator;
  /**
   * The rows measured: all that no stage skipped.
   */
  rowCount: number;
  metrics: Metrics;
}
export interface SavedPipeline {
  name: string;
  /**
   * @minItems 1
   */
  stages: Stage[];
  updatedAt: string;
}
export interface Stage {
  type: string;
  id?: string;
  [k: string]: unknown;
}
export interface ProposalRequestInput {
  /**
   * `trips` is the newest version, and `trips@2` a fixed one.
   */
  dataset: string;
  /**
   * The column to predict.
   */
  labelCol: string;
  /**
   * By default, the most suitable.
   */
  estimator?:
    | 'LogisticRegression'
    | 'RandomForestClassifier'
    | 'GBTClassifier'
    | 'LinearRegression'
    | 'RandomForestRegressor'
    | 'GBTRegressor';
  /**
   * Columns not to learn from.
   */
  exclude?: string[];
}
export interface Proposal {
  /**
   * A request for POST /v1/trainings.
   */
  training: {
    model: string;
    dataset: string;
    split?: {
      weights: number[];
      seed: number;
    };
    pipeline: {
      stages: {
        type: string;
        [k: string]: unknown;
      }[];
    };
  };
  estimator:
    | 'LogisticRegression'
    | 'RandomForestClassifier'
    | 'GBTClassifier'
    | 'LinearRegression'
    | 'RandomForestRegressor'
    | 'GBTRegressor';
  /**
   * All that suit the label, the best first.
   */
  estimators: (
    | 'LogisticRegression'
    | 'RandomForestClassifier'
    | 'GBTClassifier'
    | 'LinearRegression'
    | 'RandomForestRegressor'
    | 'GBTRegressor'
  )[];
  /**
   * How each of the dataset's columns is used.
   */
  columns: {
    name: string;
    role: 'label' | 'number' | 'category' | 'text' | 'vector' | 'unused';
    /**
     * Why the column is unused.
     */
    reason?: string;
  }[];
}
export interface StageReference {
  type: string;
  kind: 'stage' | 'evaluator' | 'tuner' | 'algorithm';
  /**
   * A stage's: feature, classification, regression, …
   */
  family?: string;
  help: string;
  params: {
    name: string;
    /**
     * string, number, integer or boolean, with [] for a list of them; or stage, for {type, …params}.
     */
    type: string;
    required: boolean;
    /**
     * Null where there is none.
     */
    default: {
      [k: string]: unknown;
    };
    /**
     * The only values, or types of stage, that it takes.
     */
    choices?: string[];
    /**
     * Of the number, or of each number in the list.
     */
    range?: {
      minimum?: number;
      exclusiveMinimum?: number;
      maximum?: number;
      exclusiveMaximum?: number;
    };
    /**
     * Present where the param names columns: ones that it reads, or new ones.
     */
    column?: 'input' | 'output';
    help: string;
    /**
     * The JSON Schema of its value.
     */
    schema: {
      [k: string]: unknown;
    };
  }[];
}
export interface ModelSummary {
  name: string;
  version: number;
  aliases: string[];
  /**
   * The dataset version that it was trained on.
   */
  dataset: string | null;
  /**
   * The version that an online update made it from.
   */
  updatedFrom: number | null;
  /**
   * What measured the metrics.
   */
  evaluator: {
    [k: string]: unknown;
  } | null;
  metrics: {
    train?: Metrics;
    test?: Metrics;
  };
  createdAt: string;
}
export interface Model {
  name: string;
  version: number;
  aliases: string[];
  /**
   * The dataset version that it was trained on.
   */
  dataset: string | null;
  /**
   * The version that an online update made it from.
   */
  updatedFrom: number | null;
  /**
   * What measured the metrics.
   */
  evaluator: {
    [k: string]: unknown;
  } | null;
  metrics: {
    train?: Metrics;
    test?: Metrics;
  };
  createdAt: string;
  /**
   * The request that trained it.
   */
  training: {
    [k: string]: unknown;
  } | null;
  /**
   * How each setting of the grid did.
   */
  tuning: {
    metricName: string;
    /**
     * In the order of the grid's keys, the last varying fastest.
     */
    results: {
      /**
       * The grid's keys, with this trial's values.
       */
      params: {
        [k: string]: unknown;
      };
      /**
       * The mean over the folds. Null if the trial failed.
       */
      metric: number | null;
      /**
       * Over the folds, divided by their number. Null for one fold.
       */
      std: number | null;
      /**
       * Why the trial failed, on the first fold where it did.
       */
      error?: string;
    }[];
    /**
     * The first of the best results, and its position.
     */
    best: {
      /**
       * The grid's keys, with this trial's values.
       */
      params: {
        [k: string]: unknown;
      };
      /**
       * The mean over the folds. Null if the trial failed.
       */
      metric: number | null;
      /**
       * Over the folds, divided by their number. Null for one fold.
       */
      std: number | null;
      /**
       * Why the trial failed, on the first fold where it did.
       */
      error?: string;
      index: number;
    };
  } | null;
  /**
   * What a prediction needs.
   */
  inputs: {
    name: string;
    type:
      | 'double'
      | 'long'
      | 'boolean'
      | 'string'
      | 'date'
      | 'timestamp'
      | 'vector'
      | 'array<double>'
      | 'array<long>'
      | 'array<boolean>'
      | 'array<string>'
      | 'array<date>'
      | 'array<timestamp>';
    /**
     * A vector's width.
     */
    size?: number;
  }[];
  stages: {
    id: string;
    type: string;
    params: {
      [k: string]: unknown;
    };
    fitted: {
      [k: string]: unknown;
    };
    summary: {
      [k: string]: unknown;
    } | null;
  }[];
}
export interface Alias {
  name: string;
  alias: string;
  version: number;
}
export interface AliasMove {
  /**
   * Null where the alias was removed.
   */
  version: number | null;
  reason: string;
  movedAt: string;
}
export interface RetrainRequestInput {
  /**
   * By default, the newest version of the dataset that the live version came from.
   */
  dataset?: string;
  /**
   * When the alias `live` moves to the new version.
   */
  promote?: 'if-first' | 'if-better' | 'always' | 'never';
}
export interface RetrainingResult {
  /**
   * The fixed reference, such as titanic@1.
   */
  model: string;
  live: boolean;
  /**
   * Why the version is live, or why it is not.
   */
  promotion: string;
  comparison?: Comparison1;
  metrics: {
    train?: Metrics;
    test?: Metrics;
  };
  /**
   * Reasons to doubt the model, if any.
   */
  warnings?: string[];
  timings: {
    loadMs: number;
    fitMs: number;
    evaluateMs: number;
    saveMs: number;
  };
  /**
   * The dataset version that it was trained on, unless it read a source.
   */
  dataset?: string;
}
/**
 * Under `if-better`, where a version was live.
 */
export interface Comparison1 {
  /**
   * The version that was live, such as titanic@1.
   */
  against: string;
  /**
   * Only `better` moves `live`.
   */
  verdict: 'better' | 'not-better' | 'too-few-rows' | 'new-inputs' | 'not-comparable';
  metricName?: string;
  isLargerBetter?: boolean;
  /**
   * The held-out rows that neither was trained on.
   */
  rowCount?: number;
  /**
   * The new version's figure on those rows.
   */
  candidate?: number | ('Infinity' | '-Infinity') | null;
  /**
   * The live version's figure on the same rows.
   */
  live?: number | ('Infinity' | '-Infinity') | null;
}
export interface Schedule {
  model: string;
  cron: string;
  timezone: string;
  /**
   * When the alias `live` moves to the new version.
   */
  promote: 'if-first' | 'if-better' | 'always' | 'never';
  nextRunAt: string;
  /**
   * The retraining job that it last started.
   */
  lastJobId: string | null;
}
export interface ScheduleRequestInput {
  /**
   * Five fields, six with seconds first, or a name such as @daily.
   */
  cron: string;
  /**
   * The IANA time zone in which `cron` is read.
   */
  timezone?: string;
  /**
   * When the alias `live` moves to the new version.
   */
  promote?: 'if-first' | 'if-better' | 'always' | 'never';
}
export interface UpdateRequestInput {
  /**
   * Row objects, each with the model's inputs, and its label if it learns from one.
   *
   * @minItems 1
   * @maxItems 100000
   */
  rows: unknown[];
  /**
   * What a column that a row leaves out means.
   */
  absent?: 'error' | 'null';
  /**
   * How hard each row pulls a linear model, which remembers about 1 / stepSize rows.
   */
  stepSize?: number;
  /**
   * The share of its weight that each of KMeans' centres keeps. 1 forgets nothing.
   */
  decayFactor?: number;
  /**
   * Whether decayFactor applies once for the update, or once for each of its rows.
   */
  timeUnit?: 'batches' | 'points';
}
export interface UpdateResult {
  /**
   * The fixed reference, such as titanic@1.
   */
  model: string;
  live: boolean;
  /**
   * Why the version is live, or why it is not.
   */
  promotion: string;
  metrics: {
    train?: Metrics;
    test?: Metrics;
  };
  /**
   * The rows that it learnt from, which are those no stage skipped.
   */
  rowCount: number;
  metricsBefore?: Metrics1;
}
/**
 * Each metric of the evaluator's family, under Spark's name.
 */
export interface Metrics1 {
  [k: string]: number | 'Infinity' | '-Infinity' | null;
}
export interface ImportResult {
  /**
   * The fixed reference, such as titanic@1.
   */
  model: string;
  live: boolean;
  /**
   * Why the version is live, or why it is not.
   */
  promotion: string;
  comparison?: Comparison2;
  metrics: {
    train?: Metrics;
    test?: Metrics;
  };
  /**
   * What was assumed, or left behind.
   */
  warnings: string[];
  timings: {
    loadMs: number;
    fitMs: number;
    evaluateMs: number;
    saveMs: number;
  };
  /**
   * `pipefit`: the whole pipeline with its summaries, for another pipefit. `spark`: a zip of the folder that Spark's `PipelineModel.load` reads. `pmml`: a PMML 4.4 document of the whole pipeline, for any evaluator.
   */
  format: 'pipefit' | 'spark' | 'pmml';
}
/**
 * Under `if-better`, where a version was live.
 */
export interface Comparison2 {
  /**
   * The version that was live, such as titanic@1.
   */
  against: string;
  /**
   * Only `better` moves `live`.
   */
  verdict: 'better' | 'not-better' | 'too-few-rows' | 'new-inputs' | 'not-comparable';
  metricName?: string;
  isLargerBetter?: boolean;
  /**
   * The held-out rows that neither was trained on.
   */
  rowCount?: number;
  /**
   * The new version's figure on those rows.
   */
  candidate?: number | ('Infinity' | '-Infinity') | null;
  /**
   * The live version's figure on the same rows.
   */
  live?: number | ('Infinity' | '-Infinity') | null;
}
export interface Drift {
  /**
   * The version, such as churn@3.
   */
  model: string;
  /**
   * How many scored rows the figures rest on.
   */
  sampled: number;
  columns: {
    /**
     * An input or a part of one, as in `features[3]` and `review (length)`.
     */
    name: string;
    /**
     * The population stability index. Null with no sample.
     */
    psi: number | null;
    drifted: boolean;
    /**
     * The share of rows in each bin.
     */
    bins: {
      label: string;
      training: number;
      serving: number;
    }[];
  }[];
}
export interface ModelMetadata {
  name: string;
  /**
   * The version that this describes.
   */
  versions: string[];
  platform: string;
  inputs: {
    name: string;
    datatype:
      | 'BOOL'
      | 'UINT8'
      | 'UINT16'
      | 'UINT32'
      | 'UINT64'
      | 'INT8'
      | 'INT16'
      | 'INT32'
      | 'INT64'
      | 'FP16'
      | 'FP32'
      | 'FP64'
      | 'BYTES';
    /**
     * [rows], or [rows, width]. -1 stands for any number of rows.
     */
    shape: number[];
  }[];
  outputs: {
    name: string;
    datatype:
      | 'BOOL'
      | 'UINT8'
      | 'UINT16'
      | 'UINT32'
      | 'UINT64'
      | 'INT8'
      | 'INT16'
      | 'INT32'
      | 'INT64'
      | 'FP16'
      | 'FP32'
      | 'FP64'
      | 'BYTES';
    /**
     * [rows], or [rows, width]. -1 stands for any number of rows.
     */
    shape: number[];
  }[];
}
export interface Inference {
  model_name: string;
  model_version: string;
  id?: string;
  outputs: {
    name: string;
    datatype:
      | 'BOOL'
      | 'UINT8'
      | 'UINT16'
      | 'UINT32'
      | 'UINT64'
      | 'INT8'
      | 'INT16'
      | 'INT32'
      | 'INT64'
      | 'FP16'
      | 'FP32'
      | 'FP64'
      | 'BYTES';
    /**
     * [rows], or [rows, width]. -1 stands for any number of rows.
     */
    shape: number[];
    data?: unknown[];
  }[];
}
export interface ScoringRequestInput {
  /**
   * `churn` is the version under the alias `live`. `churn@3` and `churn@staging` are others.
   */
  model: string;
  /**
   * The rows to score. With `recommend` it is optional, and names who gets a list.
   */
  dataset?: string;
  /**
   * The dataset to add a version to.
   */
  output: string;
  /**
   * Columns of the pipeline to add, in place of those of the usual reply.
   *
   * @minItems 1
   */
  columns?: string[];
  /**
   * Whether a row that cannot be scored fails the job, or is left out.
   */
  onError?: 'fail' | 'skip';
  /**
   * Asks a recommender for top lists, as rows of user, rank, item and score.
   */
  recommend?: {
    /**
     * Who gets a list: users get items, and items get users.
     */
    for: 'users' | 'items';
    /**
     * The most entries in a list.
     */
    count?: number;
    /**
     * Whether to leave out the pairs that the training data has a row for.
     */
    excludeRated?: boolean;
  };
}
export interface ScoringResult {
  rowCount: number;
  columns: {
    name: string;
    type:
      | 'double'
      | 'long'
      | 'boolean'
      | 'string'
      | 'date'
      | 'timestamp'
      | 'vector'
      | 'array<double>'
      | 'array<long>'
      | 'array<boolean>'
      | 'array<string>'
      | 'array<date>'
      | 'array<timestamp>';
    /**
     * A vector's width.
     */
    size?: number;
    /**
     * Values that are neither null nor NaN. The other figures are of these.
     */
    count: number;
    missing: number;
    /**
     * Null for vectors and arrays.
     */
    distinct: number | null;
    /**
     * Numbers and times past 10000 are counted to about 1%.
     */
    distinctIsApproximate: boolean;
    mean: number | string | null;
    /**
     * Of a sample: divided by n − 1.
     */
    stddev: number | string | null;
    min: number | string | boolean | null;
    max: number | string | boolean | null;
    /**
     * For numbers and times. Bin i is from edge i up to, but not with, edge i + 1.
     */
    histogram?: {
      edges: (number | string)[];
      counts: number[];
    };
    /**
     * For text and booleans: the most frequent values, in order.
     */
    topValues?: {
      value: number | string | boolean;
      count: number;
    }[];
  }[];
  warnings: string[];
  /**
   * The fixed reference, such as trips@1.
   */
  dataset: string;
  /**
   * The version that scored every row.
   */
  model: string;
  /**
   * Left out by `onError`, by a stage, or for an id that has no list.
   */
  skippedRows: number;
}
export interface LookupRequestInput {
  /**
   * `trips` is the newest version, and `trips@2` a fixed one.
   */
  dataset: string;
  /**
   * The column to read by. Any number of rows may share a value.
   */
  key: string;
}
export interface Lookup {
  name: string;
  /**
   * The dataset version that its rows were copied from.
   */
  dataset: string;
  key: string;
  keyType: 'double' | 'long' | 'boolean' | 'string' | 'date' | 'timestamp';
  /**
   * The rows published, which are those that have a key.
   */
  rowCount: number;
  publishedAt: string;
}
export interface GraphAnalysisRequestInput {
  /**
   * The dataset with one row for each edge.
   */
  edges: string;
  /**
   * The id of the vertex that an edge leaves.
   */
  srcCol?: string;
  /**
   * The id of the vertex that an edge enters.
   */
  dstCol?: string;
  algorithm: GraphAlgorithmInput;
  /**
   * The dataset to add a version to.
   */
  output: string;
  /**
   * Whether an edge with a null id or a bad weight fails the job, or is left out.
   */
  onError?: 'fail' | 'skip';
}
/**
 * Gives `component`, the least id that each vertex is joined to by edges in either direction.
 */
export interface ConnectedComponents {
  type: 'ConnectedComponents';
}
/**
 * Gives `label`, the least id in each vertex's community. Communities form as vertices join the one that most of their neighbours are in.
 */
export interface LabelPropagation {
  type: 'LabelPropagation';
  /**
   * The most rounds, in each of which every vertex may move.
   */
  maxIter?: number;
}
/**
 * Gives `pagerank`, the share of its time that a random walk along the edges spends at each vertex.
 */
export interface PageRank {
  type: 'PageRank';
  /**
   * The chance at each step that the walk jumps in place of following an edge.
   */
  resetProbability?: number;
  /**
   * A column of non-negative weights, in proportion to which edges are followed.
   */
  weightCol?: string;
  /**
   * The vertex that every jump goes to. Without it, a jump goes to any vertex.
   */
  sourceId?: string | number;
  /**
   * Stops once a step changes the ranks by no more than this in total.
   */
  tol?: number;
  /**
   * The most steps to take.
   */
  maxIter?: number;
}
/**
 * Gives `distances.ID` for each landmark: the length of the shortest path to it from each vertex, or null where there is none.
 */
export interface ShortestPaths {
  type: 'ShortestPaths';
  /**
   * The vertices to measure the distance to.
   *
   * @minItems 1
   * @maxItems 256
   */
  landmarks: (string | number)[];
  /**
   * A column of non-negative lengths. Without it, a distance is a count of edges.
   */
  weightCol?: string;
  /**
   * Whether a path must follow each edge from its source to its destination.
   */
  isDirected?: boolean;
}
/**
 * Gives `component`, the least id that each vertex can both reach and be reached from.
 */
export interface StronglyConnectedComponents {
  type: 'StronglyConnectedComponents';
  /**
   * Steers a Spark cluster. It is accepted, and has no effect here.
   */
  maxIter?: number;
}
/**
 * Gives `count`, the number of triangles that each vertex is a corner of.
 */
export interface TriangleCount {
  type: 'TriangleCount';
}
export interface GraphAnalysisResult {
  rowCount: number;
  columns: {
    name: string;
    type:
      | 'double'
      | 'long'
      | 'boolean'
      | 'string'
      | 'date'
      | 'timestamp'
      | 'vector'
      | 'array<double>'
      | 'array<long>'
      | 'array<boolean>'
      | 'array<string>'
      | 'array<date>'
      | 'array<timestamp>';
    /**
     * A vector's width.
     */
    size?: number;
    /**
     * Values that are neither null nor NaN. The other figures are of these.
     */
    count: number;
    missing: number;
    /**
     * Null for vectors and arrays.
     */
    distinct: number | null;
    /**
     * Numbers and times past 10000 are counted to about 1%.
     */
    distinctIsApproximate: boolean;
    mean: number | string | null;
    /**
     * Of a sample: divided by n − 1.
     */
    stddev: number | string | null;
    min: number | string | boolean | null;
    max: number | string | boolean | null;
    /**
     * For numbers and times. Bin i is from edge i up to, but not with, edge i + 1.
     */
    histogram?: {
      edges: (number | string)[];
      counts: number[];
    };
    /**
     * For text and booleans: the most frequent values, in order.
     */
    topValues?: {
      value: number | string | boolean;
      count: number;
    }[];
  }[];
  warnings: string[];
  /**
   * The fixed reference, such as trips@1.
   */
  dataset: string;
  /**
   * The edges that were analysed. `rowCount` counts the vertices.
   */
  edgeCount: number;
  /**
   * Left out by `onError`.
   */
  skippedRows: number;
}
export interface AccessKey {
  id: string;
  name: string;
  scope: 'predict' | 'read' | 'write' | 'admin';
  createdAt: string;
}
export interface Comparison3 {
  /**
   * The version that was live, such as titanic@1.
   */
  against: string;
  /**
   * Only `better` moves `live`.
   */
  verdict: 'better' | 'not-better' | 'too-few-rows' | 'new-inputs' | 'not-comparable';
  metricName?: string;
  isLargerBetter?: boolean;
  /**
   * The held-out rows that neither was trained on.
   */
  rowCount?: number;
  /**
   * The new version's figure on those rows.
   */
  candidate?: number | ('Infinity' | '-Infinity') | null;
  /**
   * The live version's figure on the same rows.
   */
  live?: number | ('Infinity' | '-Infinity') | null;
}
export interface InferenceError {
  error: string;
  code: string;
}
