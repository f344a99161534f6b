import type { Stream } from '@gait/core';

/** One packet's content. */
export interface Packet {
  readonly type: number;
  /** The function code. */
  readonly code: number;
  /** At most 255 bytes. */
  readonly data: Uint8Array;
}

/** A sound packet, with the number of bytes before it that belonged to none. */
export interface DecodedPacket extends Packet {
  readonly skippedBytes: number;
}

// Neither mark occurs in UTF-8, so no text can hold what looks like a packet.
const START_MARK = 0xfa;
const END_MARK = 0xfb;
const HEAD_BYTES = 4;
const FRAME_BYTES = HEAD_BYTES + 3;
const MAX_DATA_BYTES = 255;
const LONGEST_PACKET = FRAME_BYTES + MAX_DATA_BYTES;

/** CRC-16/CCITT-FALSE. */
function checksum(bytes: Uint8Array): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

/** A packet's bytes: start mark, type, function code, length, data, checksum and end mark. */
export function encodePacket({ type, code, data }: Packet): Uint8Array {
  for (const [name, value] of Object.entries({ type, code, 'data.length': data.length })) {
    if (value !== (value & 0xff)) {
      throw new RangeError(`encodePacket: ${name} ${value} must be a whole number from 0 to 255`);
    }
  }
  const bytes = new Uint8Array(FRAME_BYTES + data.length);
  bytes.set([START_MARK, type, code, data.length]);
  bytes.set(data, HEAD_BYTES);
  const crc = checksum(bytes.subarray(1, -3));
  bytes.set([crc >> 8, crc & 0xff, END_MARK], bytes.length - 3);
  return bytes;
}

/**
 * Finds packets in a stream of bytes. It looks back from each end mark, so that noise never holds
 * up a sound packet: each is given as soon as its last byte arrives.
 */
export function createPacketDecoder(): Stream<ArrayLike<number>, DecodedPacket[]> {
  const held = new Uint8Array(2 * LONGEST_PACKET);
  let length = 0;
  let dropped = 0;

  function packetEndingHere(): DecodedPacket | undefined {
    for (let start = Math.max(0, length - LONGEST_PACKET); start <= length - FRAME_BYTES; start++) {
      if (held[start] !== START_MARK || held[start + 3] !== length - start - FRAME_BYTES) continue;
      const stated = (held[length - 3] << 8) | held[length - 2];
      if (checksum(held.subarray(start + 1, length - 3)) !== stated) continue;
      const data = held.slice(start + HEAD_BYTES, length - 3);
      return { type: held[start + 1], code: held[start + 2], data, skippedBytes: dropped + start };
    }
    return undefined;
  }

  function reset() {
    length = 0;
    dropped = 0;
  }

  return {
    reset,
    push(bytes) {
      const packets: DecodedPacket[] = [];
      for (let i = 0; i < bytes.length; i++) {
        if (length === held.length) {
          held.copyWithin(0, LONGEST_PACKET);
          length -= LONGEST_PACKET;
          dropped += LONGEST_PACKET;
        }
        held[length++] = bytes[i];
        const packet = bytes[i] === END_MARK && packetEndingHere();
        if (!packet) continue;
        packets.push(packet);
        reset();
      }
      return packets;
    },
  };
}
