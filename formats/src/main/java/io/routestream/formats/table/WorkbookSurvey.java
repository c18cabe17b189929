package io.routestream.formats.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * One pass over a workbook's XML before fastexcel reads it. That library allocates and loops by the
 * numbers that a file states, so they are checked here. It also passes over merged cells and
 * formulas without a result, so those are collected here.
 */
final class WorkbookSurvey {
  // The limits of the format, as Excel has them.
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_COLUMNS = 1 << 14;
  private static final int LONGEST_REFERENCE = "$XFD$1048576".length();

  private static final int DEEPEST = 100;
  private static final int LONGEST_NUMBER = 400;

  /** Steps that the library takes beyond one for each byte: a few seconds' worth. */
  private static final long MOST_STEPS = 500_000_000;

  /** What the library does not tell about a sheet. */
  record Omissions(List<CellRangeAddress> merged, Set<CellAddress> uncalculated) {}

  private final WorkbookArchive archive;
  private final XMLInputFactory parsers = new InputFactoryImpl();
  private final Map<String, Omissions> omissionsByPart = new HashMap<>();
  private final Map<String, String> targetsById = new HashMap<>();
  private boolean hasStyles;
  private boolean countsFrom1904;
  private long sharedStrings;
  private long lastSharedString = -1;
  private long steps;

  WorkbookSurvey(WorkbookArchive archive) {
    this.archive = archive;
    parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    parsers.setProperty(org.codehaus.stax2.XMLInputFactory2.P_LAZY_PARSING, false);
  }

  void add(String name, InputStream content) {
    Part part = new Part(name);
    try {
      part.read(parsers.createXMLStreamReader(content));
    } catch (XMLStreamException e) {
      // Other parts are pictures and the like. The library has this parser, and would stop here
      // too.
      if (name.endsWith(".xml")) {
        throw archive.damaged();
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw archive.damaged();
    }
    omissionsByPart.put(fileName(name), part.omissions);
  }

  void finish() {
    if (lastSharedString >= sharedStrings) {
      throw archive.damaged();
    }
  }

  boolean hasStyles() {
    return hasStyles;
  }

  boolean countsFrom1904() {
    return countsFrom1904;
  }

  boolean areDistinct(List<Sheet> sheets) {
    List<String> parts =
        sheets.stream().map(sheet -> targetsById.getOrDefault(sheet.getId(), "")).toList();
    return Set.copyOf(parts).size() == parts.size();
  }

  /** For the sheet with a relationship's id. */
  Omissions omissions(String id) {
    return omissionsByPart.getOrDefault(
        targetsById.getOrDefault(id, ""), new Omissions(List.of(), Set.of()));
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
  }

  /** Going through a cell's few attributes is quicker than the parser's own look-up by name. */
  private static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  /** The pass over one part. */
  private final class Part {
    private final String name;
    private final Omissions omissions = new Omissions(new ArrayList<>(), new HashSet<>());
    private CellAddress cell = new CellAddress(-1, -1);
    private String type = "";
    private boolean awaitsResult;
    private int width;
    private int arrayFormulas;
    private int longestFormula;

    Part(String name) {
      this.name = name;
    }

    void read(XMLStreamReader xml) throws XMLStreamException {
      int depth = 0;
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          start(xml);
          depth += xml.isStartElement() ? 1 : 0;
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
          if (awaitsResult && xml.getLocalName().equals("c")) {
            omissions.uncalculated().add(cell);
          }
        } else if (event == XMLStreamConstants.DTD && !name.endsWith(".svg")) {
          throw archive.fault("the workbook declares XML entities, which are not read");
        }
        if (depth > DEEPEST) {
          throw archive.damaged();
        }
      }
    }

    private void start(XMLStreamReader xml) throws XMLStreamException {
      switch (xml.getLocalName()) {
        case "row" -> row(attribute(xml, "r"));
        case "c" -> cell(attribute(xml, "r"), attribute(xml, "t"));
        case "f" -> formula(attribute(xml, "t"), text(xml));
        case "v" -> value(text(xml));
        case "si" -> sharedStrings++;
        case "mergeCell" -> omissions.merged().add(CellRangeAddress.valueOf(attribute(xml, "ref")));
        case "workbookPr" -> countsFrom1904 |= attribute(xml, "date1904").matches("1|true");
        case "Override" -> hasStyles |= attribute(xml, "ContentType").endsWith("ml.styles+xml");
        case "Relationship" -> {
          if (attribute(xml, "Type").endsWith("sheet")) {
            targetsById.put(attribute(xml, "Id"), fileName(attribute(xml, "Target")));
          }
        }
        default -> {}
      }
    }

    /** Refuses markup within a value, behind which the rest of a sheet would escape this pass. */
    private String text(XMLStreamReader xml) throws XMLStreamException {
      StringBuilder text = new StringBuilder();
      while (xml.next() != XMLStreamConstants.END_ELEMENT) {
        if (xml.isStartElement()) {
          throw archive.damaged();
        }
        if (xml.getEventType() != XMLStreamConstants.COMMENT && xml.hasText()) {
          text.append(xml.getText());
        }
      }
      return text.toString();
    }

    private void row(String number) {
      long row = number.isEmpty() ? cell.getRow() + 2 : Long.parseLong(number);
      if (row < 1 || row > MOST_ROWS) {
        throw beyondTheGrid();
      }
      cell = new CellAddress((int) row - 1, -1);
      spend(width);
    }

    private void cell(String reference, String newType) {
      if (reference.length() > LONGEST_REFERENCE) {
        throw beyondTheGrid();
      }
      cell =
          reference.isEmpty()
              ? new CellAddress(cell.getRow(), cell.getColumn() + 1)
              : new CellAddress(reference);
      if (cell.getColumn() < 0 || cell.getColumn() >= MOST_COLUMNS || cell.getRow() >= MOST_ROWS) {
        throw beyondTheGrid();
      }
      width = Math.max(width, cell.getColumn() + 1);
      type = newType.isEmpty() ? "n" : newType;
      awaitsResult = false;
      spend(arrayFormulas);
    }

    private void formula(String kind, String text) {
      awaitsResult = !type.equals("str") && !type.equals("inlineStr");
      arrayFormulas += kind.equals("array") ? 1 : 0;
      longestFormula = Math.max(longestFormula, text.length());
      spend(kind.equals("shared") ? longestFormula : 0);
    }

    private void value(String text) {
      awaitsResult &= text.isEmpty();
      if (type.equals("s") && !text.isEmpty()) {
        lastSharedString = Math.max(lastSharedString, Long.parseLong(text));
      } else if (type.equals("n") && text.length() > LONGEST_NUMBER) {
        throw archive.damaged();
      }
    }

    private void spend(int more) {
      steps += more;
      if (steps > MOST_STEPS) {
        throw archive.fault(
            "the workbook has too many formulas or formatted cells; save the sheet as CSV");
      }
    }

    private RuntimeException beyondTheGrid() {
      return archive.fault(
          "a cell lies beyond the limits of %d rows and %d columns"
              .formatted(MOST_ROWS, MOST_COLUMNS));
    }
  }
}
