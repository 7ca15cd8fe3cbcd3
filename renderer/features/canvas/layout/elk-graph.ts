import type { ElkNode } from 'elkjs/lib/elk-api.js';
import { BLOCK_SIZE, type Direction, FLOW_GAP, type Shape, SIDE_GAP } from './geometry.ts';

/** A shape as ELK takes it: layered, with branches in the order of the text. */
export function elkGraph(shape: Shape, direction: Direction): ElkNode {
  return {
    id: '(graph)',
    layoutOptions: {
      'elk.algorithm': 'layered',
      'elk.direction': direction === 'down' ? 'DOWN' : 'RIGHT',
      'elk.padding': '[top=0,left=0,bottom=0,right=0]',
      'elk.separateConnectedComponents': 'false',
      'elk.spacing.nodeNode': String(SIDE_GAP),
      'elk.layered.spacing.nodeNodeBetweenLayers': String(FLOW_GAP[direction]),
      // ELK keeps this distance on both sides of a fork, which makes the fork's extra room.
      'elk.layered.spacing.edgeNodeBetweenLayers': String(FLOW_GAP[direction] / 2 + 13),
      'elk.layered.mergeEdges': 'true',
      'elk.layered.layering.strategy': 'LONGEST_PATH_SOURCE',
      'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES',
      'elk.layered.nodePlacement.bk.fixedAlignment': 'BALANCED',
      'elk.layered.thoroughness': '1',
    },
    children: shape.blocks.map(({ name, width, height }) => ({
      id: name,
      width,
      // Sideways, pipes meet a block beside its name; a note hangs below, in the gap.
      height: direction === 'down' ? height : Math.min(height, BLOCK_SIZE.height),
    })),
    edges: shape.pipes.map(({ from, to }, index) => ({ id: `(${index})`, sources: [from], targets: [to] })),
  };
}
