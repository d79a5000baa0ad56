//! The tokens of `names.l`, for logos.

#[derive(logos::Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[^\p{XID_Start}_0-9 \t\r\n]")]
    Mark,
}

crate::tokens::logos_loops!(Token);
