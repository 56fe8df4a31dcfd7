declare module "@openpgp/unbzip2-stream/lib/bzip2.js" {
  /** Returns the next `count` bits, or moves to the next whole byte if `count` is null. */
  type Bits = (count: number | null) => number;
  const bzip2: {
    /** Reads a stream's header and returns its block size, in units of 100,000 bytes. */
    header(bits: Bits): number;
    /** Decodes one block and returns the stream's checksum so far, or null at the stream's end. */
    decompress(bits: Bits, write: (byte: number) => void, work: Int32Array, size: number, crc: number): number | null;
  };
  export default bzip2;
}
