import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../test/support.js';
import { openLink } from '../src/node/index.js';
import { loopbackServer, pseudoTerminal, socatPath, until } from './stand-ins.js';

const folder = scratchFolder();

function listenTo(link) {
  const heard = { bytes: [], causes: [] };
  link.listen({
    onBytes: (bytes) => void heard.bytes.push(...bytes),
    onClose: (cause) => heard.causes.push(cause),
  });
  return heard;
}

test('a TCP link keeps early bytes, and names the cause of its close', async () => {
  const { url, sockets } = await loopbackServer((socket) => socket.end(Uint8Array.of(1, 2)));
  const link = await openLink(url);
  await until(() => sockets[0]?.writableFinished);
  const heard = listenTo(link);
  await until(() => heard.causes.length > 0);
  expect(heard).toEqual({ bytes: [1, 2], causes: ['the other end closed the link'] });
});

test('listening is on loopback unless told otherwise, and a close sends what was written', async () => {
  let url = '';
  const accepted = openLink('tcp-listen://:0', { onListening: (own) => (url = own) });
  await until(() => url);
  expect(url).toMatch(/^tcp:\/\/127\.0\.0\.1:\d+$/);
  const client = await openLink(url);
  const [own, heard] = [listenTo(client), listenTo(await accepted)];
  client.write(Uint8Array.of(7));
  await client.close();
  await until(() => heard.causes.length > 0);
  expect([heard.bytes, own.causes]).toEqual([[7], [undefined]]);
});

test('a bad address or a port in use says what is wrong', async () => {
  const { port } = await loopbackServer();
  await expect(openLink(`tcp-listen://127.0.0.1:${port}`)).rejects.toThrow('the port is in use');
  await expect(openLink('tcp://127.0.0.1')).rejects.toThrow('give a host and a port');
  await expect(openLink(`serial://${folder}/none?bawd=1`)).rejects.toThrow(
    /no option "bawd".*Did you mean "baud"/,
  );
  await expect(openLink(join(folder, 'none'))).rejects.toThrow('cannot open the serial port');
});

test.skipIf(!socatPath)(
  'a serial link carries bytes both ways, and reports a pulled cable',
  async () => {
    const device = await pseudoTerminal(join(folder, 'port'));
    const link = await openLink(join(folder, 'port'));
    const heard = listenTo(link);
    link.write(Uint8Array.of(0, 10, 255));
    device.write(Uint8Array.of(13, 3));
    await until(() => heard.bytes.length === 2 && device.received.length === 3);
    expect([heard.bytes, device.received]).toEqual([
      [13, 3],
      [0, 10, 255],
    ]);
    await device.unplug();
    await until(() => heard.causes.length > 0);
    expect(heard.causes).toEqual([expect.stringContaining('the device is gone')]);
  },
);
