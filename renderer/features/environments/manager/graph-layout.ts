import { graphlib, layout } from '@dagrejs/dagre'
import type { DependencyGraph } from '@common/features/environments/graph'
import type { Package } from '@common/julia/project-files'

export const NODE_HEIGHT = 28
const CHARACTER_WIDTH = 7.4
const PROJECT = 'project'

export interface GraphNode {
  /** Undefined for the project. */
  package?: Package
  label: string
  x: number
  y: number
  width: number
}

export interface Drawing {
  nodes: GraphNode[]
  edges: { points: { x: number; y: number }[]; onPath: boolean }[]
  width: number
  height: number
}

/**
 * All of a large environment at once is a tangle. So draw the direct dependencies, or for a
 * package in focus its shortest path from each of them, and what it needs in turn.
 */
export function drawGraph(graph: DependencyGraph, projectName: string, focus: Package | undefined): Drawing {
  const paths = focus ? graph.pathsTo(focus) : graph.packages.filter(({ direct }) => direct).map((each) => [each])
  const links = new Map<string, { from: string; to: string; onPath: boolean }>()
  const link = (from: string, to: string, onPath: boolean): unknown => links.set(`${from} ${to}`, { from, to, onPath })
  if (focus) for (const { uuid } of graph.needs(focus)) link(focus.uuid, uuid, false)
  for (const path of paths)
    path.forEach(({ uuid }, index) => link(path[index - 1]?.uuid ?? PROJECT, uuid, focus !== undefined))

  const diagram = new graphlib.Graph().setGraph({
    rankdir: 'LR',
    nodesep: 8,
    edgesep: 2,
    ranksep: 56,
    marginx: 20,
    marginy: 16,
  })
  const ids = new Set([focus?.uuid ?? PROJECT, ...[...links.values()].flatMap(({ from, to }) => [from, to])])
  const nodes = new Map<string, GraphNode>()
  for (const id of ids) {
    const each = graph.byUuid.get(id)
    const label = each ? (focus ? each.name : `${each.name} +${graph.closure([each]).size - 1}`) : projectName
    const node = { package: each, label, x: 0, y: 0, width: label.length * CHARACTER_WIDTH + 22, height: NODE_HEIGHT }
    nodes.set(id, node)
    diagram.setNode(id, node)
  }
  for (const { from, to } of links.values()) diagram.setEdge(from, to, {})
  // It writes each node's centre into the node.
  layout(diagram)

  const { width = 0, height = 0 } = diagram.graph() as { width?: number; height?: number }
  const widestAt = (x: number): number =>
    Math.max(0, ...[...nodes.values()].filter((node) => Math.abs(node.x - x) < 1).map((node) => node.width))
  const edges = [...links.values()].map(({ from, to, onPath }) => {
    const [start, end] = [nodes.get(from), nodes.get(to)] as [GraphNode, GraphNode]
    // The inner points lead a long edge around the nodes in its way.
    const inner = (diagram.edge(from, to) as Drawing['edges'][number]).points
      .slice(1, -1)
      .filter((_, index) => index % 2 === 1)
    const lanes = inner.flatMap(({ x, y }) => [-1, 1].map((side) => ({ x: x + (side * widestAt(x)) / 2, y })))
    return {
      points: [{ x: start.x + start.width / 2, y: start.y }, ...lanes, { x: end.x - end.width / 2, y: end.y }],
      onPath,
    }
  })
  return { nodes: [...nodes.values()], edges, width, height }
}
