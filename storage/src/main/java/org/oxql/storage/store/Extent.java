package org.oxql.storage.store;

/**
 * Blocks that were written together and never change: a segment's, or a resource's. An extent is
 * part of the database only once the catalogue names it.
 *
 * @param bulkParts a bit for each {@link Part} that lies in the bulk key space
 * @param bytes the size of all blocks before compression
 */
public record Extent(long number, int bulkParts, long bytes) {
  boolean isBulk(Part part) {
    return (bulkParts & 1 << Codes.of(part)) != 0;
  }

  byte[] key(Part part, int block) {
    return Keys.block(isBulk(part), number, part, block);
  }

  public void write(ByteWriter out) {
    out.putNumber(number).putNumber(bulkParts).putNumber(bytes);
  }

  public static Extent read(ByteReader in) {
    return new Extent(in.readNumber(), in.readCount(), in.readNumber());
  }
}
