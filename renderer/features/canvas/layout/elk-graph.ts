import type { ElkNode, ElkPort } from 'elkjs/lib/elk-api.js';
import { BLOCK_SIZE, type Direction, FLOW_GAP, headHeight, type Shape, SIDE_GAP } from './geometry.ts';
import { portOffset } from './pipe-route.ts';

const SIDES = { down: { input: 'NORTH', output: 'SOUTH' }, right: { input: 'WEST', output: 'EAST' } };

/** A shape as ELK takes it: layered, with branches in the order of the text. */
export function elkGraph(shape: Shape, direction: Direction): ElkNode {
  const withPorts = new Set(shape.blocks.flatMap(({ name, inlets }) => (inlets ? name : [])));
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
      // A tree has no crossings to search for.
      'elk.layered.thoroughness': withPorts.size > 0 ? '12' : '1',
    },
    children: shape.blocks.map((block) => nodeOf(block, direction)),
    edges: shape.pipes.map(({ from, to, inlet }, index) => ({
      id: `(${index})`,
      sources: [withPorts.has(from) ? `${from}:out` : from],
      targets: [withPorts.has(to) ? `${to}:${inlet ?? 0}` : to],
    })),
  };
}

function nodeOf(block: Shape['blocks'][number], direction: Direction): ElkNode {
  const { name, width, inlets } = block;
  // Sideways, pipes meet a block beside its name; a note hangs below, in the gap.
  const most = direction === 'down' ? Infinity : BLOCK_SIZE.height + headHeight(inlets, direction);
  const node = { id: name, width, height: Math.min(block.height, most) };
  if (!inlets) return node;
  const port = (side: 'input' | 'output', inlet?: number): ElkPort => ({
    id: `${name}:${inlet ?? 'out'}`,
    ...portOffset(block, side, direction, inlet),
    layoutOptions: { 'elk.port.side': SIDES[direction][side] },
  });
  return {
    ...node,
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS' },
    ports: [...Array.from({ length: inlets }, (_, inlet) => port('input', inlet)), port('output')],
  };
}
