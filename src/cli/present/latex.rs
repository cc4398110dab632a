//! The frame of a LaTeX document.

/// Formulas are set in the line, where TeX may break them.
pub const START: &str = r"\documentclass{article}
\usepackage{amsmath,amssymb}
\setlength{\parindent}{0pt}
\begin{document}
\raggedright

";

pub const END: &str = "\\end{document}\n";
