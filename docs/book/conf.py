"""Sphinx settings for build_book.py."""

project = html_title = "Arch Workbook"
extensions = ["myst_nb", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]
exclude_patterns = ["downloads", "data", "static"]

myst_enable_extensions = ["attrs_block", "dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
nb_execution_mode = "off"  # the tests prove that the saved outputs are current
nb_render_markdown_format = "myst"
smartquotes = False  # they would turn --json into a dash

html_theme = "furo"
html_js_files = ["book.js"]
html_css_files = ["book.css"]
html_show_copyright = html_copy_source = False
