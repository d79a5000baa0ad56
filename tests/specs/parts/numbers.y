number -> T
    : NUM   {
                if $1 > MOST {
                    return Err(TooBig($1));
                }
                seen.push(T::from($1));
                T::from($1)
            }
    ;
