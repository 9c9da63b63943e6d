"""The one XML parser, which every format in XML is read through."""

from engine.formats.xml.parsing import Node, parse_xml, read_xml
