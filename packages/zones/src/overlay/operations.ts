/** A way to combine areas. With more than two, `difference` is the first less all others, and `xor` what an odd number cover. */
export type Operation = 'union' | 'intersection' | 'difference' | 'xor';

export const OPERATIONS: readonly Operation[] = ['union', 'intersection', 'difference', 'xor'];

/** Whether an operation keeps a place that `covering` of its `count` operands cover. */
export function keeps(
  operation: Operation,
  covering: number,
  inFirst: boolean,
  count: number,
): boolean {
  if (operation === 'union') return covering > 0;
  if (operation === 'intersection') return covering === count;
  return operation === 'difference' ? inFirst && covering === 1 : covering % 2 === 1;
}

/** An operation on sets of the triangles of one mesh. */
export function combineMasks(operation: Operation, masks: Uint8Array[]): Uint8Array {
  return masks[0].map((first, triangle) => {
    let covering = 0;
    for (const mask of masks) covering += mask[triangle];
    return keeps(operation, covering, first === 1, masks.length) ? 1 : 0;
  });
}

/** Which of some valid areas cover a point that moves across their borders. */
export class Coverage {
  private readonly covering = new Set<number>();

  constructor(
    private readonly operation: Operation,
    private readonly count: number,
  ) {}

  toggle(operand: number): void {
    if (!this.covering.delete(operand)) this.covering.add(operand);
  }

  isKept(): boolean {
    return keeps(this.operation, this.covering.size, this.covering.has(0), this.count);
  }
}
