"""Answers graph questions with NetworkX: `python ask_networkx.py QUESTIONS.json REPLIES.json`."""

import json
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import networkx as nx

Json = dict[str, Any]
# For each column, its value at each vertex that has one.
Results = dict[str, dict[Any, Any]]


def least_members(groups: Iterable[set[Any]]) -> dict[Any, Any]:
    return {vertex: min(group) for group in groups for vertex in group}


def simple(graph: nx.MultiDiGraph) -> nx.Graph:
    result = nx.Graph()
    result.add_nodes_from(graph)
    result.add_edges_from((a, b) for a, b in graph.edges() if a != b)
    return result


def page_rank(graph: nx.MultiDiGraph, params: Json) -> Results:
    """Run until rounding is all that changes, whatever the question's own `tol`."""
    ranks = nx.pagerank(
        graph,
        alpha=1 - params.get("resetProbability", 0.15),
        personalization={params["sourceId"]: 1} if "sourceId" in params else None,
        tol=1e-16,
        max_iter=10_000,
    )
    return {"pagerank": ranks}


def shortest_paths(graph: nx.MultiDiGraph, params: Json) -> Results:
    if not params.get("isDirected", True):
        graph = nx.MultiGraph(list(graph.edges(data=True)))
    return {
        f"distances.{landmark}": nx.shortest_path_length(graph, target=landmark, weight="weight")
        for landmark in params["landmarks"]
    }


ALGORITHMS: dict[str, Callable[[nx.MultiDiGraph, Json], Results]] = {
    "ConnectedComponents": lambda graph, _: {
        "component": least_members(nx.weakly_connected_components(graph))
    },
    "LabelPropagation": lambda graph, _: {
        "label": least_members(nx.community.label_propagation_communities(simple(graph)))
    },
    "PageRank": page_rank,
    "ShortestPaths": shortest_paths,
    "StronglyConnectedComponents": lambda graph, _: {
        "component": least_members(nx.strongly_connected_components(graph))
    },
    "TriangleCount": lambda graph, _: {"count": nx.triangles(simple(graph))},
}


def answer(question: Json) -> Json:
    params, edges = question["algorithm"], question["edges"]
    # Label propagation breaks ties by the order of the vertices.
    ids = sorted({vertex for edge in edges for vertex in edge[:2]})
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(ids)
    graph.add_weighted_edges_from((a, b, w if "weightCol" in params else 1) for a, b, w in edges)
    results = ALGORITHMS[params["type"]](graph, params)
    return {"id": ids} | {name: [found.get(v) for v in ids] for name, found in results.items()}


if __name__ == "__main__":
    replies = [answer(question) for question in json.loads(Path(sys.argv[1]).read_text())]
    Path(sys.argv[2]).write_text(json.dumps({"networkx": nx.__version__, "replies": replies}))
