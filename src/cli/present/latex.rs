//! The frame around LaTeX output.

/// Whether LaTeX output compiles alone, or is to be pasted into a paper. The body is the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Frame {
    Document,
    Fragment,
}

impl Frame {
    /// What stands before the body.
    pub const fn start(self) -> &'static str {
        match self {
            Self::Document => {
                "\\documentclass{article}\n\\usepackage{amsmath,amssymb,array,longtable}\n\\begin{document}\n\n"
            }
            Self::Fragment => "% Needs \\usepackage{amsmath,amssymb,array,longtable}\n",
        }
    }

    /// What stands after the body.
    pub const fn end(self) -> &'static str {
        match self {
            Self::Document => "\n\\end{document}\n",
            Self::Fragment => "",
        }
    }
}
