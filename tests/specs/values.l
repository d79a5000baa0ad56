%%
[ \n]+          ;
[0-9]+          BYTE
0x[0-9a-z]+     { return BYTE(u8::from_str_radix(&lex.text()[2..], 16)?); }
#[a-z]+         FLAG
\"[^"]*\"       { let text = lex.text(); return STRING(&text[1..text.len() - 1]); }
\$[a-z]*        {
                    fn twice(n: u8) -> Option<u8> {
                        if n > 9 { return None; }
                        Some(2 * n)
                    }
                    let mut count = 0;
                    let mut note = |c: char| {
                        if c != 'x' { return; }
                        count += 1;
                    };
                    for c in lex.text().chars() { note(c); }
                    match count {
                        | 0 | 1 => return,
                        _ => return BYTE(twice(count).ok_or("too many")?),
                    }
                }
[a-z]+          {
                    if lex.text() == "um" {
                        return;
                    }
                    if lex.text() == "plus" {
                        return '+';
                    }
                    return NAME;
                }
