package io.routestream.formats.input;

/** A file's content. The array is shared and not copied, so nobody may change it. */
public final class NamedBytes {
  private final String name;
  private final byte[] bytes;

  /** The name appears in messages, and its extension is a hint at the format. */
  public NamedBytes(String name, byte[] bytes) {
    this.name = name;
    this.bytes = bytes;
  }

  /** The name as the user gave it. */
  public String name() {
    return name;
  }

  /** The content. */
  public byte[] bytes() {
    return bytes;
  }
}
