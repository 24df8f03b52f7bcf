//! The lists of words, and the lines that are looked up in them.

use fastrand::Rng;

pub struct WordList {
    pub name: &'static str,
    /// The most instructions that `classify` may take, beside the list by hand.
    pub percent_of_instructions: f64,
    /// Separated by `|`.
    words: &'static str,
}

pub const ALL: [WordList; 3] = [
    WordList {
        name: "12 modem replies",
        // The aim is 100. So short a list is mostly ruled out by lengths, which an automaton does not know.
        percent_of_instructions: 120.0,
        words: "OK|ERROR|RING|BUSY|CONNECT|NO CARRIER|NO DIALTONE|NO ANSWER|SEND OK|SEND FAIL|\
                +CPIN: READY|+CPIN: SIM PIN",
    },
    WordList {
        name: "30 shell commands",
        percent_of_instructions: 100.0,
        words: "help|version|reboot|uptime|log level|log dump|log clear|net status|net connect|\
                net disconnect|net scan|sensor list|sensor read|sensor calibrate|config show|\
                config save|config reset|flash erase|flash verify|gpio set|gpio clear|gpio toggle|\
                battery|temperature|self-test|bootloader|factory reset|time get|time set|exit",
    },
    WordList {
        name: "100 option names",
        percent_of_instructions: 100.0,
        words: "address|alarm_high|alarm_low|antenna|apn|auto_connect|auto_sleep|backlight|baud_rate|\
                beacon|bitrate|boot_delay|brightness|broker|buzzer|calibration|certificate|channel|\
                checksum|client_id|clock_source|compression|contrast|country|data_bits|debounce|\
                debug|device_name|dhcp|dns_primary|dns_secondary|duty_cycle|echo|encryption|endpoint|\
                fan_curve|filter|firmware_url|flow_control|frequency|gain|gateway|heartbeat|hostname|\
                hysteresis|idle_timeout|interval|invert|keep_alive|language|latitude|led_mode|\
                log_level|log_size|longitude|low_battery|max_current|max_retries|max_speed|\
                min_voltage|mode|mtu|netmask|node_id|ntp_server|offset|oversampling|parity|password|\
                period|polarity|port|power_save|precision|prefix|protocol|proxy|qos|ramp_time|region|\
                resolution|retain|sample_rate|scale|serial|setpoint|ssid|stop_bits|threshold|timeout|\
                timezone|topic|tx_power|units|username|verbose|volume|wake_pin|watchdog|window",
    },
];

impl WordList {
    pub fn words(&self) -> Vec<&'static str> {
        self.words.split('|').collect()
    }

    /// 500 words at random. Every fifth has one letter replaced by a `?`.
    pub fn lines(&self) -> Vec<String> {
        let (words, mut rng) = (self.words(), Rng::with_seed(1));
        let line = |number| {
            let mut line = String::from(words[rng.u32(..words.len() as u32) as usize]);
            if number % 5 == 0 {
                let at = rng.u32(..line.len() as u32) as usize;
                line.replace_range(at..=at, "?");
            }
            line
        };
        (1..=500).map(line).collect()
    }
}
