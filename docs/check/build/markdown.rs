//! Finds the code blocks of a page.

/// A line, from 1, and what is wrong there.
pub type Fault = (usize, String);

pub struct Block<'page> {
    pub line: usize,
    /// The words after the opening fence.
    pub info: Vec<&'page str>,
    pub text: String,
}

pub fn blocks(page: &str) -> Result<Vec<Block<'_>>, Fault> {
    let (mut blocks, mut lines, mut after_prose) = (Vec::new(), (1..).zip(page.lines()), false);
    while let Some((line, text)) = lines.next() {
        // A fence may stand in a list or a quotation.
        let body = text.trim_start_matches([' ', '\t', '>', '-', '*']);
        let margin = text.len() - body.len();
        let info = body.trim_start_matches(if body.starts_with('~') { '~' } else { '`' });
        let fence = &body[..body.len() - info.len()];
        if fence.len() < 3 || info.contains('`') {
            if !after_prose && !body.is_empty() && (text.starts_with("    ") || text.starts_with('\t')) {
                return Err((line, "an indented block is not checked: give it a fence".into()));
            }
            after_prose = !body.is_empty() && !body.starts_with('#');
            continue;
        }
        let mut block = Block { line, info: info.split_whitespace().collect(), text: String::new() };
        loop {
            let (_, text) = lines.next().ok_or((line, "this block is never closed".to_owned()))?;
            let skipped = text.bytes().take(margin).take_while(|byte| b" \t>".contains(byte)).count();
            let text = &text[skipped..];
            if text.trim().strip_prefix(fence).is_some_and(|rest| rest.chars().all(|c| fence.contains(c))) {
                break;
            }
            block.text.extend([text, "\n"]);
        }
        blocks.push(block);
        after_prose = false;
    }
    Ok(blocks)
}
