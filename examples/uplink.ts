// A prototype that talks to a real server: firmware seals a reading ten times a second, and the host carries it over HTTP.
import { createDecipheriv } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import * as sdk from 'simplelink-ts';
import type { Example, Print } from './example';

// A real product would provision its key, and keep its counter across resets.
const KEY = Uint8Array.from({ length: 16 }, (_, i) => i);
const [NONCE_LENGTH, TAG_LENGTH] = [12, 16];
const DEGREES = [21, 24, 27, 22];

/** The radio that the chip lacks. The host fills it in. */
const radio = { send: (_packet: Uint8Array): void => undefined };

function seal(aes: sdk.AESCCM_Handle, counter: number, degrees: number): Uint8Array {
  const packet = new Uint8Array(NONCE_LENGTH + 1 + TAG_LENGTH);
  new DataView(packet.buffer).setUint32(0, counter);
  const key = sdk.CryptoKey();
  sdk.CryptoKeyPlaintext_initKey(key, KEY, KEY.length);
  const operation = sdk.AESCCM_OneStepOperation({
    key,
    nonce: packet,
    nonceLength: NONCE_LENGTH,
    input: Uint8Array.of(degrees),
    inputLength: 1,
    output: packet.subarray(NONCE_LENGTH),
    mac: packet.subarray(NONCE_LENGTH + 1),
    macLength: TAG_LENGTH,
  });
  const status = sdk.AESCCM_oneStepEncrypt(aes, operation);
  if (status !== sdk.AESCCM_STATUS_SUCCESS) throw new Error(`AESCCM_oneStepEncrypt returned ${status}`);
  return packet;
}

/** Sets the firmware up. From then on it runs in its timer's callback. */
function mainThread(): void {
  sdk.Board_init();
  sdk.AESCCM_init();
  sdk.Timer_init();
  const polling = sdk.AESCCM_Params({ returnBehavior: sdk.AESCCM_RETURN_BEHAVIOR_POLLING });
  const aes = sdk.AESCCM_open(sdk.CONFIG_AESCCM_0, polling);
  if (aes === null) throw new Error('AESCCM_open failed');

  let counter = 0;
  const timerCallback = (handle: sdk.Timer_Handle): void => {
    const degrees = DEGREES[counter];
    if (degrees === undefined) sdk.Timer_stop(handle);
    else radio.send(seal(aes, counter++, degrees));
  };
  const timer = sdk.Timer_open(
    sdk.CONFIG_TIMER_0,
    sdk.Timer_Params({
      timerMode: sdk.Timer_CONTINUOUS_CALLBACK,
      periodUnits: sdk.Timer_PERIOD_HZ,
      period: 10,
      timerCallback,
    }),
  );
  if (timer === null) throw new Error('Timer_open failed');
  sdk.Timer_start(timer);
}

/** The firmware's answer to the server. */
function onReply(fanOn: boolean): void {
  sdk.GPIO_write(sdk.CONFIG_GPIO_LED_0, fanOn ? 1 : 0);
}

/** An ordinary Node server, which knows nothing of the simulator. */
async function startServer(print: Print): Promise<Server> {
  const decide = (packet: Buffer): string => {
    const decipher = createDecipheriv('aes-128-ccm', KEY, packet.subarray(0, NONCE_LENGTH), {
      authTagLength: TAG_LENGTH,
    });
    decipher.setAuthTag(packet.subarray(-TAG_LENGTH));
    const degrees = Buffer.concat([decipher.update(packet.subarray(NONCE_LENGTH, -TAG_LENGTH)), decipher.final()]);
    print(`the server reads ${degrees.readUInt8()} degrees`);
    return degrees.readUInt8() > 25 ? 'on' : 'off';
  };
  const server = createServer((request, response) => {
    buffer(request)
      .then(decide)
      .then(
        (reply) => response.end(reply),
        () => response.writeHead(400).end(),
      );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

async function host(device: sdk.Device, print: Print): Promise<void> {
  const server = await startServer(print);
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  device.pin(sdk.CONFIG_GPIO_LED_0).onChange((level) => print(level ? 'fan on' : 'fan off'));

  // One request at a time, as a radio would send them.
  let sending = Promise.resolve();
  let answered = 0;
  radio.send = (body) => {
    sending = sending.then(async () => {
      const reply = await (await fetch(url, { method: 'POST', body })).text();
      device.use(() => onReply(reply === 'on'));
      answered++;
    });
  };
  try {
    await device.runRealTime({ seconds: 10 }, { until: () => answered === DEGREES.length });
    await sending;
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

export const uplink: Example = {
  summary: 'Sends sealed readings to a real HTTP server, in real time',
  mainThread,
  limit: { seconds: 1 },
  host,
};
