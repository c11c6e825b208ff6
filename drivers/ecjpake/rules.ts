// EC-JPAKE (RFC 8236, section 3) with Schnorr proofs (RFC 8235, section 3), on any chip. Each rule reads its operation
// at once, and gives the steps, which write nothing until every result is known.
import { encodeScalar, generatorOf, isZero, type Point } from '../cryptoutils/ecc/points';
import type { Rule } from '../ecc/driver';
import { withHint } from '../ecc/hints';
import { callFailed, type Steps } from '../framework';
import type { EcjpakeBackEnd } from './back-end';
import { Fields, type Operation } from './fields';
import { hintForProof } from './hints';
import * as operations from './operations';
import {
  ECJPAKE_STATUS_ERROR,
  ECJPAKE_STATUS_INVALID_PRIVATE_KEY,
  ECJPAKE_STATUS_INVALID_PRIVATE_V,
  ECJPAKE_STATUS_SUCCESS,
} from './types';

/** The PKA reports such a result as a failure, so TI's driver does not give its own status for infinity. */
const atInfinity = (fn: string, result: string): number =>
  callFailed(fn, ECJPAKE_STATUS_ERROR, `${result} is the point at infinity. Abandon the exchange`);

/** Makes a rule from `read`, which reads the operation's members and gives the work to do if all are valid. */
function rule<O extends Operation>(
  type: operations.ECJPAKE_OperationType,
  read: (maths: EcjpakeBackEnd, fields: Fields<O>) => () => Steps<number>,
): Rule<EcjpakeBackEnd, O> {
  return (maths, { fn }, operation) => {
    const fields = new Fields(fn, operation);
    const work = read(maths, fields);
    return fields.failure ?? { type, steps: maths.wiping(fields.validated(maths, work)), ...fields.members };
  };
}

export const roundOneGenerateKeys = rule<operations.ECJPAKE_OperationRoundOneGenerateKeys>(
  operations.ECJPAKE_OPERATION_TYPE_ROUND_ONE_GENERATE_KEYS,
  (maths, fields) => {
    const { curve } = fields;
    const pairs = [
      [fields.scalar('myPrivateKey1'), fields.pointOutput('myPublicKey1')],
      [fields.scalar('myPrivateKey2'), fields.pointOutput('myPublicKey2')],
      [fields.scalar('myPrivateV1', ECJPAKE_STATUS_INVALID_PRIVATE_V), fields.pointOutput('myPublicV1')],
      [fields.scalar('myPrivateV2', ECJPAKE_STATUS_INVALID_PRIVATE_V), fields.pointOutput('myPublicV2')],
    ] as const;
    return function* () {
      const writes: (() => void)[] = [];
      for (const [scalar, write] of pairs) {
        const point = yield* maths.multiplyPoint(curve, scalar, generatorOf(curve));
        if (point === null) return atInfinity(fields.fn, 'a public key');
        writes.push(() => write(point));
      }
      for (const write of writes) write();
      return ECJPAKE_STATUS_SUCCESS;
    };
  },
);

export const generateZKP = rule<operations.ECJPAKE_OperationGenerateZKP>(
  operations.ECJPAKE_OPERATION_TYPE_GENERATE_ZKP,
  (maths, fields) => {
    const { order } = fields.curve;
    const [x, v] = [fields.scalar('myPrivateKey'), fields.scalar('myPrivateV', ECJPAKE_STATUS_INVALID_PRIVATE_V)];
    const [hash, output] = [fields.number('hash'), fields.numberOutput('r')];
    return function* () {
      const r = yield* maths.subtractMod(v, yield* maths.multiplyMod(x, hash, order), order);
      output.set(encodeScalar(r, 'big'));
      return ECJPAKE_STATUS_SUCCESS;
    };
  },
);

const isSamePoint = (a: Point, b: Point): boolean =>
  a.x.every((byte, index) => byte === b.x[index] && a.y[index] === b.y[index]);

export const verifyZKP = rule<operations.ECJPAKE_OperationVerifyZKP>(
  operations.ECJPAKE_OPERATION_TYPE_VERIFY_ZKP,
  (maths, fields) => {
    const { fn, curve } = fields;
    const X = fields.point('theirPublicKey');
    const generator = fields.operation.theirGenerator === null ? generatorOf(curve) : fields.point('theirGenerator');
    const [V, hash, r] = [fields.uncheckedPoint('theirPublicV'), fields.number('hash'), fields.number('r')];
    return function* () {
      const challenge = yield* maths.multiplyPoint(curve, yield* maths.reduce(hash, curve.order), X);
      // Without this term anyone could make the proof, for any key.
      if (challenge === null)
        return callFailed(fn, ECJPAKE_STATUS_ERROR, 'the hash is 0, modulo the order, and proves nothing');
      const sum = yield* maths.addPoints(curve, yield* maths.multiplyPoint(curve, r, generator), challenge);
      if (sum !== null && isSamePoint(sum, V)) return ECJPAKE_STATUS_SUCCESS;
      return withHint(fn, ECJPAKE_STATUS_ERROR, hintForProof(curve, { generator, X, V, hash, r }));
    };
  },
);

export const roundTwoGenerateKeys = rule<operations.ECJPAKE_OperationRoundTwoGenerateKeys>(
  operations.ECJPAKE_OPERATION_TYPE_ROUND_TWO_GENERATE_KEYS,
  (maths, fields) => {
    const { fn, curve } = fields;
    const [x2, v] = [fields.scalar('myPrivateKey2'), fields.scalar('myPrivateV', ECJPAKE_STATUS_INVALID_PRIVATE_V)];
    const password = fields.password('preSharedSecret');
    const [X1, X2] = [fields.point('myPublicKey1'), fields.point('myPublicKey2')];
    const [X3, X4] = [fields.point('theirPublicKey1'), fields.point('theirPublicKey2')];
    const write = {
      theirGenerator: fields.pointOutput('theirNewGenerator'),
      myGenerator: fields.pointOutput('myNewGenerator'),
      privateKey: fields.scalarOutput('myCombinedPrivateKey'),
      publicKey: fields.pointOutput('myCombinedPublicKey'),
      V: fields.pointOutput('myPublicV'),
    };
    return function* () {
      const privateKey = yield* maths.multiplyMod(x2, password, curve.order);
      if (isZero(privateKey))
        return callFailed(fn, ECJPAKE_STATUS_INVALID_PRIVATE_KEY, 'preSharedSecret is 0, modulo the order');
      const common = yield* maths.addPoints(curve, X1, X3);
      const myGenerator = yield* maths.addPoints(curve, common, X4);
      const theirGenerator = yield* maths.addPoints(curve, common, X2);
      if (myGenerator === null || theirGenerator === null) return atInfinity(fn, 'a new generator');
      const publicKey = yield* maths.multiplyPoint(curve, privateKey, myGenerator);
      const V = yield* maths.multiplyPoint(curve, v, myGenerator);
      if (publicKey === null || V === null) return atInfinity(fn, 'a public key');
      write.theirGenerator(theirGenerator);
      write.myGenerator(myGenerator);
      write.privateKey(privateKey);
      write.publicKey(publicKey);
      write.V(V);
      return ECJPAKE_STATUS_SUCCESS;
    };
  },
);

export const computeSharedSecret = rule<operations.ECJPAKE_OperationComputeSharedSecret>(
  operations.ECJPAKE_OPERATION_TYPE_COMPUTE_SHARED_SECRET,
  (maths, fields) => {
    const { curve } = fields;
    const [combinedKey, x2] = [fields.scalar('myCombinedPrivateKey'), fields.scalar('myPrivateKey2')];
    const [theirCombinedKey, X4] = [fields.point('theirCombinedPublicKey'), fields.point('theirPublicKey2')];
    const write = fields.pointOutput('sharedSecret');
    return function* () {
      const negated = yield* maths.subtractMod(curve.order, combinedKey, curve.order);
      const mask = yield* maths.multiplyPoint(curve, negated, X4);
      const unmasked = mask && (yield* maths.addPoints(curve, theirCombinedKey, mask));
      const secret = unmasked && (yield* maths.multiplyPoint(curve, x2, unmasked));
      if (secret === null) return atInfinity(fields.fn, 'the secret');
      write(secret);
      return ECJPAKE_STATUS_SUCCESS;
    };
  },
);
