/** It changes whenever the same auction could clear or settle differently. */
export const ENGINE_VERSION = '1.1.0';
