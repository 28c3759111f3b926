import '@warp-drive/ember/install';
import { JSONAPICache } from '@warp-drive/json-api';
import { useLegacyStore } from '@warp-drive/legacy';
import { JSONAPIAdapter } from '@warp-drive/legacy/adapter/json-api';
import { JSONAPISerializer } from '@warp-drive/legacy/serializer/json-api';

/** The files that give an app the real WarpDrive store. */
export const WARP_DRIVE = {
  'adapters/application': JSONAPIAdapter,
  'serializers/application': JSONAPISerializer,
  'services/store': useLegacyStore({
    linksMode: false,
    legacyRequests: true,
    cache: JSONAPICache,
  }),
};
