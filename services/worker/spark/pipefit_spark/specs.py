"""Spark's stages and evaluators from pipefit's JSON specs."""

from typing import Any

from pyspark.ml import (
    classification,
    clustering,
    evaluation,
    feature,
    fpm,
    recommendation,
    regression,
)
from pyspark.ml.linalg import Matrices
from pyspark.ml.param import Param, TypeConverters

Spec = dict[str, Any]

# The only classes that a spec can name.
CLASSES = {
    classification: """
        DecisionTreeClassifier GBTClassifier LinearSVC LogisticRegression
        MultilayerPerceptronClassifier NaiveBayes OneVsRest RandomForestClassifier""",
    clustering: "BisectingKMeans GaussianMixture KMeans LDA",
    evaluation: """
        BinaryClassificationEvaluator ClusteringEvaluator MulticlassClassificationEvaluator
        RankingEvaluator RegressionEvaluator""",
    feature: """
        Binarizer Bucketizer ChiSqSelector CountVectorizer
        ElementwiseProduct FeatureHasher HashingTF IDF Imputer IndexToString Interaction
        MaxAbsScaler MinMaxScaler NGram Normalizer OneHotEncoder PCA PolynomialExpansion
        QuantileDiscretizer RegexTokenizer RFormula RobustScaler SQLTransformer StandardScaler
        StopWordsRemover StringIndexer TargetEncoder Tokenizer UnivariateFeatureSelector
        VarianceThresholdSelector VectorAssembler VectorIndexer VectorSizeHint VectorSlicer""",
    fpm: "FPGrowth",
    recommendation: "ALS",
    regression: """
        DecisionTreeRegressor GBTRegressor
        GeneralizedLinearRegression IsotonicRegression LinearRegression RandomForestRegressor""",
}


def spark_class(name: str) -> Any:
    for module, names in CLASSES.items():
        if name in names.split() and hasattr(module, name):
            return getattr(module, name)
    raise ValueError(f"This version of Spark has no {name}.")


def param_value(param: Param, value: Any) -> Any:
    """Undoes the spellings that JSON needs: matrices as rows, and NaN and big seeds as text."""
    if param.name == "classifier":
        return build(value)
    converter = param.typeConverter
    if converter is TypeConverters.toMatrix:
        by_column = [float(row[j]) for j in range(len(value[0])) for row in value]
        return Matrices.dense(len(value), len(value[0]), by_column)
    if converter in (TypeConverters.toVector, TypeConverters.toListFloat):
        return [float(item) for item in value]
    if converter is TypeConverters.toListListFloat:
        return [[float(item) for item in row] for row in value]
    if converter is TypeConverters.toFloat:
        return float(value)
    return int(value) if converter is TypeConverters.toInt else value


def build(spec: Spec) -> Any:
    """The spec's `defaults` replace Spark's without counting as set, which some params forbid."""
    stage = spark_class(spec["type"])()

    def values(params: Spec) -> Spec:
        return {name: param_value(stage.getParam(name), value) for name, value in params.items()}

    given = {name: value for name, value in spec.items() if name not in ("type", "id", "defaults")}
    # Some constructors leave out params that their stage has.
    return stage._setDefault(**values(spec.get("defaults", {})))._set(**values(given))
