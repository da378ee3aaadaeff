export interface ServerEvent {
  id: string | undefined;
  type: string;
  data: string;
}

/** Cuts a stream of text into server-sent events, wherever its chunks happen to end. */
export class EventParser {
  private readonly decoder = new TextDecoder();
  private rest = '';

  push(bytes: Uint8Array): ServerEvent[] {
    const text = this.rest + this.decoder.decode(bytes, { stream: true });
    const blocks = text.split(/\r?\n\r?\n/);
    this.rest = blocks.pop() ?? '';
    return blocks.flatMap(parseBlock);
  }
}

/** A block without data, such as a keep-alive comment, is no event. */
function parseBlock(block: string): ServerEvent[] {
  let id: string | undefined;
  let type = 'message';
  const data: string[] = [];
  for (const line of block.split(/\r?\n/)) {
    const [, field, value = ''] = /^(\w+): ?(.*)$/s.exec(line) ?? [];
    if (field === 'id') id = value;
    if (field === 'event') type = value;
    if (field === 'data') data.push(value);
  }
  return data.length > 0 ? [{ id, type, data: data.join('\n') }] : [];
}
