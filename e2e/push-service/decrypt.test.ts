import { createECDH } from 'node:crypto';
import { expect, test } from 'vitest';
import { decrypt } from './decrypt';

const bytes = (base64url: string) => Buffer.from(base64url, 'base64url');

test('the example message of RFC 8291 decrypts', () => {
  const curve = createECDH('prime256v1');
  curve.setPrivateKey(bytes('q1dXpw3UpT5VOmu_cf_v6ih07Aems3njxI-JWgLcM94'));
  const body = bytes(
    'DGv6ra1nlYgDCS1FRnbzlwAAEABBBP4z9KsN6nGRTbVYI_c7VJSPQTBtkgcy27mlmlMoZIIgDll6e3vCYLocInmYWAmS6Tlz' +
      'AC8wEqKK6PBru3jl7A_yl95bQpu6cVPTpK4Mqgkf1CXztLVBSt2Ks3oZwbuwXPXLWyouBWLVWGNWQexSgSxsj_Qulcy4a-fN',
  );
  const plaintext = decrypt(body, {}, { curve, authSecret: bytes('BTBZMqHH6r4Tts7J_aSIgg') });
  expect(plaintext.toString()).toBe('When I grow up, I want to be a watermelon');
});
