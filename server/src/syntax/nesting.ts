import { inOfBinding } from './domain-words';
import { depthChange, is, isKeyword, isName, isSign, T, type Token } from './tokens';

interface OpenBracket {
  /** Commas separate items in it. */
  isList: boolean;
  startsSum: boolean;
  /** The depth at its start. */
  depth: number;
  /** That of the bracket around it. */
  floor: number;
}

/** Follows how deep a statement nests. A sum and a `not` do so with no bracket, up to the end of their operand. */
export class Nesting {
  depth = 0;
  private readonly open: OpenBracket[] = [];
  private endsOperand = false;
  /** Each `if` may reach to the end of its bracket. */
  private floor = 0;

  get isInList(): boolean {
    return this.open.at(-1)?.isList ?? false;
  }

  pass(tokens: Token[], index: number): void {
    const [before, token] = [tokens[index - 1], tokens[index]];
    const change = depthChange(token);
    const closed = change < 0 ? this.open.pop() : undefined;
    if (closed) [this.depth, this.floor] = [closed.depth - 1, closed.floor];
    else if (change > 0) {
      const isTuple = is(token, T.Open) && is(tokens[index + 2], T.Comma) && inOfBinding(tokens, index) !== undefined;
      const isList = isTuple || is(token, T.OpenSquare) || is(before, T.Constructor) || is(before, T.Function);
      this.open.push({ isList, startsSum: is(before, T.Sum), depth: ++this.depth, floor: this.floor });
      this.floor = this.depth;
    } else if (is(token, T.If)) this.floor = ++this.depth;
    else if (is(token, T.Sum) || isKeyword(token, 'not')) this.depth++;
    else if (this.endsOperand && (isSign(token) || is(token, T.Comma) || is(token, T.Keyword))) this.depth = this.floor;
    this.endsOperand = isName(token) || is(token, T.Number) || (closed !== undefined && !closed.startsSum);
  }
}
